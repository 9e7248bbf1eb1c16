// Documents as a PDF, or as the XML that their authority was sent.

import type { Issued, Printout } from '../catalog/printout.js';
import type { Row } from '../catalog/table.js';
import { demand } from '../changes/actor.js';
import type { Desk } from '../changes/desk.js';
import { inquiryOf } from '../changes/inquiry.js';
import { issuedVoucher } from '../fiscal/arca/issued.js';
import { salesInvoices } from '../modules/sales/invoices.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { inBothLanguages, type Text } from '../values/language.js';
import type { Printable } from '../values/printable.js';
import { excerpt, foldCode } from '../values/text.js';

/** A PDF is built in memory. */
export const MOST_DOCUMENTS = 500;

export interface PrintRequest {
  readonly references: readonly string[];
  /** Without it, an invoice, or else the one other document that has the reference. */
  readonly table?: string | undefined;
  readonly format: 'pdf' | 'xml';
}

export interface PrintedFile {
  /** Without its extension. */
  readonly name: string;
  readonly content: Uint8Array;
}

interface Found {
  readonly printout: Printout;
  readonly record: Row;
}

const labelsOf = (printouts: readonly Printout[]): Text =>
  inBothLanguages((language) => printouts.map(({ table }) => table.label[language]).join(', '));

const notPrintable = (label: Text, among: Text): Problem =>
  problem(
    'not-printable',
    `«${label.es}» no se imprime. Elija entre: ${among.es}.`,
    `"${label.en}" cannot be printed. Choose from: ${among.en}.`,
  );

const noSuchDocument = (reference: string, among: Text): Problem =>
  problem(
    'unknown-document',
    `«${excerpt(reference)}» no está en ${among.es}. Revise la referencia y, si es una fila nueva, guárdela antes.`,
    `"${excerpt(reference)}" is not in ${among.en}. Check the reference and, if the row is new, push it first.`,
  );

const ambiguous = (reference: string, tables: string): Problem =>
  problem(
    'ambiguous-document',
    `Hay varios comprobantes «${reference}». Indique su tabla: ${tables}.`,
    `There are several documents "${reference}". Give its table: ${tables}.`,
  );

const neverSent = (reference: string): Problem =>
  problem(
    'not-sent',
    `«${reference}» no tiene un XML: no se autorizó desde Planilla, o todavía no se informó. Los intentos están en el informe «Intercambios con el organismo».`,
    `"${reference}" has no XML: it was not authorised from Planilla, or has not been reported yet. Any attempts are in the report "Exchanges with the authority".`,
  );

const TOO_MANY = problem(
  'too-many-documents',
  `Un PDF lleva hasta ${MOST_DOCUMENTS} comprobantes. Imprímalos en tandas.`,
  `A PDF holds up to ${MOST_DOCUMENTS} documents. Print them in lots.`,
);

const ONE_AN_XML = problem(
  'one-document-an-xml',
  'Un XML es de un solo comprobante. Pídalos de a uno.',
  'An XML is of one document. Ask for them one at a time.',
);

function printoutsFor({ catalog }: Desk, name: string | undefined): readonly Printout[] {
  if (name === undefined) return catalog.printouts;
  const table = catalog.table(name);
  const own = catalog.printouts.filter((printout) => printout.table === table);
  if (own.length === 0) throw new Refusal(notPrintable(table.label, labelsOf(catalog.printouts)));
  return own;
}

async function findDocuments(desk: Desk, { references, table }: PrintRequest): Promise<Found[]> {
  const wanted = new Map(references.map((reference) => [foldCode(reference.trim()), reference.trim()]));
  if (wanted.size > MOST_DOCUMENTS) throw new Refusal(TOO_MANY, 'too-large');
  const printouts = printoutsFor(desk, table);
  const all: Found[] = [];
  for (const printout of printouts)
    for (const record of await desk.stored.where(printout.table, 'reference', wanted.values()))
      all.push({ printout, record });
  return [...wanted].map(([folded, reference]) => {
    const matches = all.filter(({ record }) => foldCode(String(record.reference)) === folded);
    const [first, second] = matches;
    if (!first) throw new Refusal(noSuchDocument(reference, labelsOf(printouts)), 'not-found');
    demand(desk.actor, 'read', first.printout.table);
    if (second && !isInvoice(first))
      throw new Refusal(ambiguous(reference, matches.map(({ printout }) => printout.table.name).join(', ')));
    return first;
  });
}

const isInvoice = ({ printout }: Found): boolean => printout.table.name === salesInvoices.name;

async function printablesOf(desk: Desk, found: readonly Found[]): Promise<Printable[]> {
  const issued = new Map<number, Issued>();
  for (const { record } of found.filter(isInvoice)) {
    const sent = await issuedVoucher(desk, record.id);
    if (sent) issued.set(record.id, { issuer: sent.issuer, kind: sent.kind, voucher: sent.voucher });
  }
  const circumstances = await desk.circumstances();
  const printed = new Map<Row | undefined, Printable>();
  for (const printout of new Set(found.map((each) => each.printout))) {
    const records = found.filter((each) => each.printout === printout).map(({ record }) => record);
    const printables = await printout.print(records, inquiryOf(desk, circumstances, printout.table), issued);
    for (const [position, printable] of printables.entries()) printed.set(records[position], printable);
  }
  return found.flatMap(({ record }) => printed.get(record) ?? []);
}

/** Without what a file's name may not hold. */
const fileNameOf = (name: string): string => name.replace(/[\p{Cc}\\/:*?"<>|]+/gu, '-');

export async function printDocuments(desk: Desk, request: PrintRequest): Promise<PrintedFile> {
  const found = await findDocuments(desk, request);
  const [first, second] = found;
  if (!first) throw new Error('No document was asked for');
  const { reference, number } = first.record;
  if (request.format === 'xml') {
    if (second) throw new Refusal(ONE_AN_XML, 'usage');
    const sent = isInvoice(first) ? (await issuedVoucher(desk, first.record.id))?.request : null;
    if (!sent) throw new Refusal(neverSent(String(reference)), 'not-found');
    return { name: fileNameOf(String(reference)), content: Buffer.from(sent) };
  }
  const printables = await printablesOf(desk, found);
  const title = second
    ? `${first.printout.table.label[desk.language]} (${found.length})`
    : `${printables[0]?.title} ${number ?? reference}`;
  const { pdfOf } = await import('../files/pdf/write-pdf.js');
  const content = await pdfOf(printables, title, (done) => desk.progress('writing', done, found.length));
  return { name: fileNameOf(title), content };
}
