export const ENTRY_HEADERS = ['reference', 'date', 'account', 'debit', 'credit'];

/** A two-line manual entry, as rows to load. */
export function entry(reference, date, amount, debited = '11101', credited = '31101', header = {}) {
  return [
    { reference, date, account: debited, debit: String(amount), ...header },
    { reference, date, account: credited, credit: String(amount), ...header },
  ];
}

export function record(company, ...entries) {
  return company.load({ 'journal-entries': entries.flat() });
}

/** Each entry's number, by its document. */
export async function numbers(company) {
  return Object.fromEntries(await company.cells('ledger-entries', 'document', 'number'));
}

export const codes = (notes) => notes.map(({ code }) => code);
