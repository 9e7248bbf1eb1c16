import { definePrintout } from '../../catalog/printout.js';
import { groupBy } from '../../values/batches.js';
import { cents, sumOf } from '../../values/money.js';
import type { PrintedTable } from '../../values/printable.js';
import { treasuryAccounts } from '../chart/treasury.js';
import { type ReceiptLine, receiptLines, receipts } from '../collections/receipts.js';
import { byDueDate } from '../current-account/items.js';
import { allocations, instalments } from '../current-account/receivables.js';
import { salesInvoices } from '../sales/invoices.js';
import { tableOf } from './sales-lines.js';
import { remark, stationeryOf } from './stationery.js';
import { joined, numberLine, type Voice } from './voice.js';

function particularsOf({ cheque, bank, chequeDate, certificate }: ReceiptLine, voice: Voice): string {
  return joined([
    cheque && numberLine(voice, cheque),
    bank,
    chequeDate && `${voice.say('al', 'dated')} ${voice.date(chequeDate)}`,
    certificate && `${voice.say('Certificado', 'Certificate')} ${certificate}`,
  ]);
}

export const receiptPrintout = definePrintout({
  table: receipts,
  async print(documents, inquiry) {
    const stationery = await stationeryOf(inquiry, documents);
    const voice = stationery.voiceIn(inquiry.language);
    const lines = await inquiry.where(
      receiptLines,
      'receipt',
      documents.map(({ id }) => id),
    );
    const tendersOf = groupBy(
      lines.sort((a, b) => a.line - b.line),
      ({ receipt }) => receipt,
    );
    const accounts = new Map((await inquiry.all(treasuryAccounts)).map(({ id, name }) => [id, name]));
    const named = await inquiry.where(
      instalments,
      'document',
      documents.map(({ reference }) => reference),
    );
    const owners = new Map(
      named.flatMap(({ id, source, document }) => (source === receipts.name ? [[id, document]] : [])),
    );
    const made = await inquiry.where(allocations, 'applied', owners.keys());
    const madeBy = groupBy(made, ({ applied }) => owners.get(applied));
    const paid = await inquiry.byId(instalments, new Set(made.map(({ instalment }) => instalment)));
    const invoices = await inquiry.where(
      salesInvoices,
      'reference',
      [...paid.values()].map(({ document }) => document),
    );
    const numbers = new Map<string | null, string | null>(
      invoices.map(({ reference, number }) => [reference, number]),
    );

    function settledBy(reference: string): PrintedTable[] {
      const rows = [...groupBy(madeBy.get(reference) ?? [], ({ instalment }) => instalment)]
        .flatMap(([id, parts]) => {
          const [item, amount] = [paid.get(id), sumOf(parts, (part) => cents(part.amount))];
          return item && amount !== 0n ? { item, amount } : [];
        })
        .sort((a, b) => byDueDate(a.item, b.item));
      if (rows.length === 0) return [];
      const table = tableOf([
        {
          heading: voice.say('Comprobante', 'Document'),
          kind: 'prose',
          cells: rows.map(({ item }) =>
            joined([item.type, numbers.get(item.document) ?? item.document], ' '),
          ),
        },
        {
          heading: voice.say('Fecha', 'Date'),
          kind: 'code',
          cells: rows.map(({ item }) => voice.date(item.date)),
        },
        {
          heading: voice.say('Cuota', 'Instalment'),
          kind: 'figure',
          cells: rows.map(({ item }) => String(item.number)),
        },
        {
          heading: voice.say('Vencimiento', 'Due date'),
          kind: 'code',
          cells: rows.map(({ item }) => voice.date(item.dueDate)),
        },
        {
          heading: voice.say('Aplicado', 'Applied'),
          kind: 'figure',
          cells: rows.map(
            ({ item, amount }) => `${stationery.currencyCode(item.currency)} ${voice.money(amount)}`,
          ),
        },
      ]);
      return [{ ...table, title: voice.say('Comprobantes que cancela', 'Documents that it pays') }];
    }

    return documents.map((receipt) => {
      const tenders = tendersOf.get(receipt.id) ?? [];
      const [total, onAccount] = [cents(receipt.total), cents(receipt.onAccount)];
      const sum = stationery.total(voice, receipt, total);
      const left = voice.say(
        `Quedan a cuenta ${voice.money(onAccount)}.`,
        `${voice.money(onAccount)} is left on account.`,
      );
      return {
        ...stationery.blank(voice, receipt.date),
        title: voice.say('Recibo', 'Receipt'),
        number: numberLine(voice, receipt.number ?? receipt.reference),
        party: { ...stationery.party(voice, receipt), heading: voice.say('Recibimos de', 'Received from') },
        details: [
          ...stationery.currencyFacts(voice, receipt),
          ...voice.fact('Referencia', 'Reference', receipt.number && receipt.reference),
        ],
        lines: tableOf([
          {
            heading: voice.say('Valores recibidos', 'Tenders'),
            kind: 'prose',
            cells: tenders.map((line) =>
              joined([accounts.get(line.account ?? 0), particularsOf(line, voice)]),
            ),
          },
          {
            heading: voice.say('Importe', 'Amount'),
            kind: 'figure',
            cells: tenders.map(({ amount }) => voice.money(cents(amount))),
          },
        ]),
        total: sum.total,
        totalNotes: onAccount === 0n ? sum.totalNotes : [...sum.totalNotes, left],
        remarks: [
          ...stationery.inWords(voice, receipt, total),
          ...remark(voice.say('Observaciones', 'Notes'), receipt.notes),
        ],
        annexes: settledBy(receipt.reference),
        signatures: [voice.say('Firma', 'Signature'), voice.say('Aclaración', 'Name')],
      };
    });
  },
});
