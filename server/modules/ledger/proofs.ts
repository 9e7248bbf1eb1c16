// What `planilla check` proves of the ledger.

import type { Inquiry } from '../../catalog/inquiry.js';
import type { Discrepancy, Proof } from '../../catalog/proof.js';
import { between, type Filters, pick } from '../../catalog/query.js';
import { remember } from '../../values/batches.js';
import { say, type Text } from '../../values/language.js';
import { amountOf, type Cents, cents, toLocal } from '../../values/money.js';
import { ledgerEntries, ledgerLines } from './entries.js';
import { fiscalYears, yearOn } from './fiscal-years.js';
import { journalEntries, journalEntryLines } from './journal-entries.js';

const entryOf = (document: string, es: string, en: string): Text =>
  say(`Asiento de ${document}: ${es}`, `Entry of ${document}: ${en}`);

async function countOf(inquiry: Inquiry, from: typeof ledgerLines | typeof ledgerEntries): Promise<number> {
  const [row] = await inquiry.query({ from, select: { count: pick.count() } });
  return row?.count ?? 0;
}

const entriesBalance: Proof = {
  name: 'entries-balance',
  label: say(
    'Cada asiento balancea, suma su importe y tiene dos renglones o más',
    'Every entry balances, adds up to its amount and has two lines or more',
  ),
  async run(inquiry) {
    const discrepancies: Discrepancy[] = [];
    const withLines = new Set<number>();
    const tooFew = (document: string, lines: number): Discrepancy => ({
      subject: entryOf(document, 'renglones', 'lines'),
      expected: '2',
      found: String(lines),
    });
    for await (const batch of inquiry.stream({
      from: ledgerLines,
      select: {
        entry: pick.number('entry'),
        document: pick.text('entry.document'),
        amount: pick.text('entry.amount'),
        debit: pick.sum('debit'),
        credit: pick.sum('credit'),
        lines: pick.count(),
      },
    })) {
      for (const { entry, document, amount, debit, credit, lines } of batch) {
        withLines.add(entry);
        if (lines < 2) discrepancies.push(tooFew(document, lines));
        else if (debit !== credit)
          discrepancies.push({
            subject: entryOf(document, 'Haber', 'credits'),
            expected: debit,
            found: credit,
          });
        else if (debit !== amount)
          discrepancies.push({
            subject: entryOf(document, 'importe', 'amount'),
            expected: debit,
            found: amount,
          });
      }
    }
    let compared = 0;
    const select = { id: pick.number('id'), document: pick.text('document') };
    for await (const batch of inquiry.stream({ from: ledgerEntries, select })) {
      compared += batch.length;
      for (const { id, document } of batch) if (!withLines.has(id)) discrepancies.push(tooFew(document, 0));
    }
    return { compared, discrepancies };
  },
};

/** Lines that should not exist, by what is wrong with them. */
const BAD_LINES: readonly (readonly [es: string, en: string, where: Filters])[] = [
  ['renglones en un rubro', 'lines on a heading', [['account.postable', '=', false]]],
  [
    'renglones de clientes sin cliente',
    "customers' lines with no customer",
    [
      ['account.control', '=', 'customers'],
      ['customer', '=', null],
    ],
  ],
  [
    'renglones con cliente en otra cuenta',
    "customers' lines on another account",
    [
      ['account.control', '!=', 'customers'],
      ['customer', '!=', null],
    ],
  ],
  [
    'renglones con Debe y Haber',
    'lines with a debit and a credit',
    [
      ['debit', '!=', '0'],
      ['credit', '!=', '0'],
    ],
  ],
  [
    'renglones sin importe positivo',
    'lines with no positive amount',
    [
      ['debit', '<=', '0'],
      ['credit', '<=', '0'],
    ],
  ],
];

const linesAreSound: Proof = {
  name: 'entry-lines',
  label: say(
    'Cada renglón tiene la fecha de su asiento, un solo importe y una cuenta que lo admite',
    "Every line has its entry's date, one amount and an account that takes it",
  ),
  async run(inquiry) {
    const discrepancies: Discrepancy[] = [];
    const report = (document: string, es: string, en: string, lines: number): void => {
      discrepancies.push({ subject: entryOf(document, es, en), expected: '0', found: String(lines) });
    };
    const select = { document: pick.text('entry.document'), lines: pick.count() };
    for (const [es, en, where] of BAD_LINES) {
      for (const { document, lines } of await inquiry.query({ from: ledgerLines, where, select }))
        report(document, es, en, lines);
    }
    const dates = { ...select, date: pick.text('date'), entryDate: pick.text('entry.date') };
    for await (const batch of inquiry.stream({ from: ledgerLines, select: dates })) {
      for (const { document, lines } of batch.filter(({ date, entryDate }) => date !== entryDate))
        report(document, 'renglones con otra fecha', 'lines with another date', lines);
    }
    return { compared: await countOf(inquiry, ledgerLines), discrepancies };
  },
};

const entriesAreNumbered: Proof = {
  name: 'entry-numbers',
  label: say(
    'Cada asiento está en un ejercicio y tiene en él un número propio',
    'Every entry is in a fiscal year and has its own number there',
  ),
  async run(inquiry) {
    const discrepancies: Discrepancy[] = [];
    const years = await inquiry.all(fiscalYears);
    const select = { document: pick.min('document'), entries: pick.count() };
    const days = await inquiry.query({ from: ledgerEntries, select: { ...select, date: pick.text('date') } });
    for (const { document } of days.filter(({ date }) => !yearOn(years, date))) {
      const subject = entryOf(String(document), 'ejercicios que lo contienen', 'years that hold it');
      discrepancies.push({ subject, expected: '1', found: '0' });
    }
    for (const { code, start, end, lastNumber } of years) {
      for await (const batch of inquiry.stream({
        from: ledgerEntries,
        where: between('date', start, end),
        select: { ...select, number: pick.optionalNumber('number') },
      })) {
        for (const { number, entries } of batch) {
          // A number beyond the year's count would be given again.
          const expected = number !== null && number <= lastNumber ? 1 : 0;
          if (entries === expected) continue;
          const subject = say(
            `Ejercicio ${code}: asientos con el número ${number ?? 'vacío'}`,
            `Year ${code}: entries numbered ${number ?? 'blank'}`,
          );
          discrepancies.push({ subject, expected: String(expected), found: String(entries) });
        }
      }
    }
    return { compared: await countOf(inquiry, ledgerEntries), discrepancies };
  },
};

const manualEntriesArePosted: Proof = {
  name: 'manual-entries',
  label: say(
    'Cada asiento manual coincide con lo contabilizado, por cuenta y fecha',
    'Every manual entry equals what it posted, by account and date',
  ),
  async run(inquiry) {
    type Place = { readonly document: string; readonly date: string; readonly account: string };
    const sums = new Map<string, Place & { typed: Cents; posted: Cents }>();
    const sumAt = ({ document, date, account }: Place) =>
      remember(sums, `${document}\0${date}\0${account}`, () => ({
        document,
        date,
        account,
        typed: 0n,
        posted: 0n,
      }));
    const account = pick.text('account.code');
    for await (const batch of inquiry.stream({
      from: journalEntryLines,
      select: {
        document: pick.text('entry.reference'),
        date: pick.text('entry.date'),
        account,
        debit: pick.optionalText('debit'),
        credit: pick.optionalText('credit'),
        rate: pick.optionalText('exchangeRate'),
      },
    })) {
      for (const row of batch)
        sumAt(row).typed += toLocal(cents(row.debit) - cents(row.credit), row.rate ?? '1');
    }
    for await (const batch of inquiry.stream({
      from: ledgerLines,
      where: [['entry.source', '=', journalEntries.name]],
      select: {
        document: pick.text('entry.document'),
        date: pick.text('entry.date'),
        account,
        debit: pick.sum('debit'),
        credit: pick.sum('credit'),
      },
    })) {
      for (const row of batch) sumAt(row).posted += cents(row.debit) - cents(row.credit);
    }
    const discrepancies = [...sums.values()]
      .filter(({ typed, posted }) => typed !== posted)
      .map((sum) => ({
        subject: entryOf(
          sum.document,
          `cuenta ${sum.account}, ${sum.date}`,
          `account ${sum.account}, ${sum.date}`,
        ),
        expected: amountOf(sum.typed),
        found: amountOf(sum.posted),
      }));
    return { compared: new Set([...sums.values()].map(({ document }) => document)).size, discrepancies };
  },
};

export const LEDGER_PROOFS: readonly Proof[] = [
  entriesBalance,
  linesAreSound,
  entriesAreNumbered,
  manualEntriesArePosted,
];
