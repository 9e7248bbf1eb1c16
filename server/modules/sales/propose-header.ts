// Fills a document's empty header cells: from its customer, then from the company.

import { NO_SERIES, objectionToSeries } from '../documents/numbering.js';
import type { Header } from './fields.js';
import type { Buyer, Masters } from './masters.js';
import * as problems from './problems.js';
import { DELIVERIES, type Stage } from './stages.js';
import type { WorkingDocument } from './working-documents.js';

type Proposed = 'terms' | 'agent' | 'commission' | 'priceList' | 'address' | 'province';

export function proposeHeader(document: WorkingDocument, stage: Stage, masters: Masters): void {
  const { row, before } = document;
  const { settings, company } = masters;
  const buyer = masters.buyers.get(row.customer);
  const customer = buyer?.customer;
  /** A recorded document keeps what it has, unless the cell was emptied or what it followed changed. */
  const propose = <Name extends Proposed>(
    name: Name,
    value: Header[Name],
    follows: keyof Header = 'customer',
  ): void => {
    const emptied = row[name] === null && document.touched(name);
    if (emptied || (document.touched(follows) && !document.touched(name))) row[name] = value;
  };

  const place = buyer && placeOf(buyer, stage === DELIVERIES ? 'shipping' : 'billing');
  propose('address', place?.address ?? null);
  propose('province', place?.province ?? null);
  propose('terms', customer?.terms ?? settings.terms);
  propose('priceList', customer?.priceList ?? settings.priceList);
  propose('agent', customer?.agent ?? settings.agent);
  propose('commission', masters.agents.get(row.agent ?? 0)?.commission ?? null, 'agent');
  row.currency ??= customer?.currency ?? company.currency;

  const staleRate = document.touched('currency') && !document.touched('exchangeRate');
  const rate = masters.rateOf(row.currency, row.date, staleRate ? null : row.exchangeRate);
  if (typeof rate === 'string') row.exchangeRate = rate;
  else document.fault('exchangeRate', rate);

  const book = masters.seriesOf(row.series ?? before?.series ?? customer?.series ?? settings.series);
  const objection = book ? objectionToSeries(book, before, row.number) : (['series', NO_SERIES] as const);
  if (objection) document.fault(objection[0], objection[1]);
  row.series = book?.id ?? null;

  const list = masters.lists.get(row.priceList ?? 0);
  const usesList = document.lines.some((line) => line.row.price === null);
  if (list && !list.active && usesList) document.fault('priceList', problems.inactiveList(list.code));
  const keepsPrices = before && document.lines.some((line) => line.row.price === line.before?.price);
  for (const name of keepsPrices ? (['currency', 'priceList'] as const) : []) {
    if (document.touched(name)) document.warn(name, problems.PRICES_KEPT);
  }
}

function placeOf(
  { customer, addresses }: Buyer,
  use: 'billing' | 'shipping',
): { address: string | null; province: number | null } {
  const { address, postalCode, city, province } = addresses.find((each) => each[use]) ?? customer;
  const town = [postalCode && `(${postalCode})`, city].filter(Boolean).join(' ');
  return { address: [address, town].filter(Boolean).join(', ') || null, province };
}

export function checkDisabled(document: WorkingDocument, { buyers, settings }: Masters): void {
  const { code = '', disabledOn } = buyers.get(document.row.customer)?.customer ?? {};
  if (!disabledOn || !(document.touched('customer') || document.touched('date'))) return;
  const { disabledCustomers } = settings;
  if (disabledCustomers !== 'always' && document.row.date < disabledOn) return;
  document[disabledCustomers === 'warn' ? 'warn' : 'fault'](
    'customer',
    problems.disabledCustomer(code, disabledOn),
  );
}
