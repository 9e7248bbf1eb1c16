// Whether the voucher that ARCA holds under a number is the one that we sent. Only then is its CAE ours.

import type { ExportVoucher, Voucher } from '../../modules/arca/voucher.js';
import { exportFields, readExportVoucher } from './export-xml.js';
import { readVoucher, voucherFields } from './voucher-xml.js';
import { type Fields, parseXml, toXml, type XmlElement } from './xml.js';

/** What ARCA may leave out of its answer, or fill in when we did not send it. */
const MAY_BE_ABSENT = new Set([
  ...['vatCondition', 'exchangeRate', 'paidInCurrency', 'servicePeriod', 'dueDate', 'associatedPeriod'],
  ...['optionals', 'jointBuyers', 'activities', 'issuer', 'date', 'description', 'code'],
  ...['hasPermit', 'permits', 'countryTaxId', 'customerTaxId', 'commercialNotes', 'notes'],
  ...['paymentTerms', 'incoterm', 'incotermDetail', 'paymentDate'],
]);

function differing(sent: object, found: object): string[] {
  const theirs = new Map(Object.entries(found));
  return Object.entries(sent)
    .filter(([name, ours]) => {
      const isSkipped = MAY_BE_ABSENT.has(name) && (ours === undefined || theirs.get(name) === undefined);
      return !isSkipped && !isSame(ours, theirs.get(name));
    })
    .map(([name]) => name);
}

function haveSameRows(sent: readonly unknown[], found: readonly unknown[]): boolean {
  const left = [...found];
  return (
    sent.length === found.length &&
    sent.every((row) => {
      const position = left.findIndex((other) => isSame(row, other));
      return position >= 0 && left.splice(position, 1).length > 0;
    })
  );
}

function isSame(sent: unknown, found: unknown): boolean {
  if (Array.isArray(sent) && Array.isArray(found)) return haveSameRows(sent, found);
  if (sent instanceof Object && found instanceof Object) return differing(sent, found).length === 0;
  // ARCA may change a text's case and spacing.
  const folded = (value: unknown): string => String(value).replace(/\s+/g, ' ').toUpperCase();
  return folded(sent) === folded(found);
}

/** A trip over the wire gives each value one spelling: 122 and 122.00, empty and absent. */
function travelled(fields: Fields): XmlElement {
  return parseXml(toXml({ voucher: fields }));
}

function plain(voucher: Voucher): Voucher {
  const read = readVoucher(travelled(voucherFields(voucher)));
  return {
    ...read,
    // The id travels as a number, which drops a DNI's leading zero.
    buyer: { ...read.buyer, id: String(BigInt(read.buyer.id)) },
    // A description proves nothing, and a lost accent in it must not stop a series.
    otherTaxRows: read.otherTaxRows?.map((row) => ({ ...row, description: undefined })),
  };
}

/** The fields in which they differ. Rows may come in any order. */
export function differences(sent: Voucher, found: Voucher): string[] {
  const [ours, theirs] = [plain(sent), plain(found)];
  // ARCA takes no note that cites nothing, so such an answer has only left the citation out.
  const showsCitation = theirs.associated !== undefined || theirs.associatedPeriod !== undefined;
  return differing(showsCitation ? ours : { ...ours, associated: undefined }, theirs);
}

export function exportDifferences(sent: ExportVoucher, found: ExportVoucher): string[] {
  const plainExport = (voucher: ExportVoucher): ExportVoucher =>
    readExportVoucher(travelled(exportFields(voucher)));
  return differing(plainExport(sent), plainExport(found));
}
