// Processes that ask ARCA something, and make an ordinary changeset of the answer.

import type { Row, Table } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { type PublishedCode, type PublishedCodes, takeCodes } from '../../modules/arca/codes.js';
import { ARCA_TIME_ZONE } from '../../modules/arca/drawing.js';
import { fillFromCuit, refreshArcaCodes } from '../../modules/arca/processes.js';
import { arcaCustomers } from '../../modules/arca/settings.js';
import { provinces } from '../../modules/company/reference-tables.js';
import { objectionToTaxId } from '../../modules/company/tax-id-rules.js';
import { customers } from '../../modules/parties/customers.js';
import { suppliers } from '../../modules/parties/suppliers.js';
import { todayIn } from '../../values/dates.js';
import { type Problem, problem, Refusal } from '../../values/faults.js';
import { foldName } from '../../values/text.js';
import type { Values } from '../../values/value.js';
import { consulting, type Operation } from '../operation.js';
import { Run, readingBooks } from '../outbox/run.js';
import { withArca } from './authority.js';
import type { Taxpayer } from './registry.js';
import type { TableRow } from './wsfe.js';

const DOMESTIC_LISTS = [
  ['voucher-types', 'voucherTypes'],
  ['id-types', 'idTypes'],
  ['vat-rates', 'vatRates'],
  ['taxes', 'otherTaxes'],
  ['currencies', 'currencies'],
  ['optionals', 'optionals'],
  ['countries', 'countries'],
] as const;
const EXPORT_LISTS = ['countries', 'units', 'incoterms'] as const;
const LONG_AGO = '1900-01-01';

const withoutExports = ({ message }: Problem): Problem =>
  problem(
    'export-codes-skipped',
    `No se actualizaron los códigos de exportación, que solo hacen falta para exportar. ${message.es}`,
    `The export codes, which only exports need, were not refreshed. ${message.en}`,
  );

function published(rows: readonly TableRow[]): PublishedCode[] {
  return rows.map(({ id, description, to }) => ({ code: id, name: description, validTo: to ?? null }));
}

export const refreshingCodes: Operation = consulting(refreshArcaCodes, {
  consult: (visit) =>
    withArca(new Run(visit), true, async (link) => {
      const lists: PublishedCodes = {};
      for (const [list, name] of DOMESTIC_LISTS)
        lists[list] = published(await link.ask({}, ({ wsfe }) => wsfe.table(name)));
      lists['vat-conditions'] = published(await link.ask({}, ({ wsfe }) => wsfe.vatConditions()));
      const points = await link.ask({}, ({ wsfe }) => wsfe.pointsOfSale());
      // Only production's are the company's real ones.
      lists['points-of-sale'] = (link.issuer.environment === 'production' ? points : []).map(
        ({ number, kind, blocked, closedOn }) => ({
          code: String(number),
          name: kind ?? '',
          validTo: blocked ? LONG_AGO : (closedOn ?? null),
        }),
      );
      for (const list of EXPORT_LISTS) {
        const outcome = await link.call({}, ({ wsfex }) => wsfex.table(list));
        if (outcome.kind !== 'answered') return { lists, skipped: outcome.problem };
        lists[list] = published(outcome.value);
      }
      return { lists, skipped: null };
    }),
  async apply(workspace, _parameters, { lists, skipped }) {
    await takeCodes(workspace, lists);
    if (skipped) workspace.warn(null, null, withoutExports(skipped));
  },
});

const WHICH_CUIT = problem(
  'required',
  'Indique el CUIT (taxId), o el código de alguien que ya lo tenga.',
  'Give the CUIT (taxId), or the code of a party that already has one.',
);

const nobodyHas = (cuit: string): Problem =>
  problem(
    'unknown-cuit',
    `ARCA no tiene a nadie con el CUIT ${cuit}. Revise el número.`,
    `ARCA has nobody with CUIT ${cuit}. Check the number.`,
  );

const severalHave = (codes: string): Problem =>
  problem(
    'repeated-tax-id',
    `Ese CUIT es de varios: ${codes}. Indique el código.`,
    `Several have that CUIT: ${codes}. Give the code.`,
  );

const registryObjects = (said: string): Problem =>
  problem('registry-objection', `El padrón de ARCA observa: ${said}`, `ARCA's registry remarks: ${said}`);

const INACTIVE = problem(
  'inactive-cuit',
  'Ese CUIT no está activo en ARCA. Confírmelo antes de operar.',
  'That CUIT is not active at ARCA. Confirm it before trading.',
);

const NO_STATUS = problem(
  'unknown-tax-status',
  'El padrón no muestra IVA ni monotributo. Confirme «Condición de IVA».',
  'The registry shows neither VAT nor monotributo. Confirm "Tax status".',
);

const PARTIES: Readonly<Record<string, Table>> = { customers, suppliers };

interface Wanted {
  readonly table: string;
  readonly code: string | null;
  readonly taxId: string | null;
}

async function partyOf(books: Books, { table, code, taxId }: Wanted): Promise<Row | undefined> {
  const found = await books.where(PARTIES[table] as Table, code === null ? 'taxId' : 'code', [code ?? taxId]);
  if (found.length > 1) throw new Refusal(severalHave(found.map((each) => each.code).join(', ')));
  return found[0];
}

export const fillingFromCuit: Operation = consulting(fillFromCuit, {
  async consult(visit, wanted): Promise<Taxpayer & { obliged?: boolean }> {
    const cuit = wanted.taxId ?? (await readingBooks(visit, (books) => partyOf(books, wanted)))?.taxId;
    if (typeof cuit !== 'string') throw new Refusal(WHICH_CUIT);
    const objection = objectionToTaxId('AR', cuit);
    if (objection) throw new Refusal(objection.problem);
    return withArca(new Run(visit), true, async (link) => {
      const [about, today] = [{ subject: cuit }, todayIn(ARCA_TIME_ZONE)];
      const taxpayer = await link.ask(about, ({ registry }) => registry.taxpayer(cuit));
      if (!taxpayer) throw new Refusal(nobodyHas(cuit));
      if (!wanted.creditInvoices) return taxpayer;
      return { ...taxpayer, ...(await link.ask(about, ({ wsfecred }) => wsfecred.obligation(cuit, today))) };
    });
  },
  async apply(workspace, wanted, { cuit, name, taxStatus, address, active, objections, obliged }) {
    const table = PARTIES[wanted.table] as Table;
    const party = await partyOf(workspace, wanted);
    const place = foldName(address?.province ?? '').replace(/^ciudad.*/, 'caba');
    const province = (await workspace.all(provinces)).find(({ code }) => foldName(code) === place);
    const known = {
      taxId: cuit,
      name: name.slice(0, 200),
      taxStatus: taxStatus ?? (party ? undefined : 'final-consumer'),
      address: address?.street?.slice(0, 200),
      city: address?.city?.slice(0, 200),
      postalCode: address?.postalCode?.slice(0, 20),
      province: province?.id,
    };
    // What the registry does not say is left as it was.
    const values = Object.fromEntries(Object.entries(known).filter(([, value]) => value)) as Values;
    const { id } = party
      ? workspace.update(table, party, { ...values, idType: party.idType && 'tax-number' })
      : workspace.create(table, { code: wanted.code ?? cuit, name: cuit, ...values });
    if (obliged !== undefined) {
      const [details] = await workspace.where(arcaCustomers, 'customer', [id]);
      if (details) workspace.update(arcaCustomers, details, { takesCreditInvoices: obliged });
      else if (obliged) workspace.create(arcaCustomers, { customer: id, takesCreditInvoices: true });
    }
    if (!taxStatus) workspace.warn(null, null, NO_STATUS);
    if (active === false) workspace.warn(null, null, INACTIVE);
    if (objections.length > 0) workspace.warn(null, null, registryObjects(objections.join(' ')));
  },
});
