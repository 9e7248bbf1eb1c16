// Rows as a text file. An authority takes such a file whole or not at all, so one misfit refuses it.

import { canonical, Decimal } from '../../values/decimal.js';
import { Refusal } from '../../values/faults.js';
import { inBothLanguages, say, type Text } from '../../values/language.js';
import { excerpt } from '../../values/text.js';
import type { Value, Values } from '../../values/value.js';
import { cellOf, type Misfit, textCell } from './cells.js';
import type { Section, TextColumn, TextLayout } from './layout.js';

/** What a refusal calls a field, and what it says to do when that field is empty. */
export type Captions = (field: string) => { readonly label: Text; readonly help?: Text } | undefined;

const MISFITS_NAMED = 10;
const ROWS_PER_CHUNK = 2000;

const textOf = (value: Value | undefined): string => String(value ?? '');

function wordsFor({ reason }: Misfit, value: string, column: TextColumn, label: Text): Text {
  const shown = excerpt(value);
  return {
    empty: say(`falta «${label.es}»`, `"${label.en}" is missing`),
    'too-wide': say(
      `«${label.es}» (${shown}) no entra en su columna${column.width ? ` de ${column.width} posiciones` : ''}`,
      `"${label.en}" (${shown}) does not fit its column${column.width ? ` of ${column.width} positions` : ''}`,
    ),
    'too-precise': say(
      `«${label.es}» (${shown}) tiene más decimales que su columna`,
      `"${label.en}" (${shown}) has more decimals than its column`,
    ),
    'no-code': say(
      `el diseño no tiene un código para «${shown}» en «${label.es}»`,
      `the layout has no code for "${shown}" in "${label.en}"`,
    ),
    'wrong-kind': say(
      `«${label.es}» (${shown}) no es ${column.type === 'date' ? 'una fecha' : 'un número'}`,
      `"${label.en}" (${shown}) is not a ${column.type}`,
    ),
  }[reason];
}

class Misfits {
  readonly #named: Text[] = [];
  readonly #remedies = new Set<Text>();
  readonly #captions: Captions;
  #count = 0;

  constructor(captions: Captions) {
    this.#captions = captions;
  }

  add(row: Text, misfit: Misfit, value: string, column: TextColumn): void {
    if (++this.#count > MISFITS_NAMED) return;
    const name = column.field ?? column.sum ?? column.legend ?? column.value ?? 'count';
    const { label, help } = this.#captions(name) ?? { label: say(name, name) };
    const words = wordsFor(misfit, value, column, label);
    this.#named.push(inBothLanguages((language) => `${row[language]}: ${words[language]}`));
    this.#remedies.add((misfit.reason === 'empty' && help) || FIX_ONE);
  }

  refuseIfAny(): void {
    if (this.#count === 0) return;
    const more = this.#count - this.#named.length;
    const rest = more > 0 ? [say(`y ${more} más`, `and ${more} more`)] : [];
    const message = inBothLanguages((language) =>
      [
        NOT_WRITTEN[language],
        `${[...this.#named, ...rest].map((text) => text[language]).join('; ')}.`,
        ...[...this.#remedies].map((remedy) => remedy[language]),
      ].join(' '),
    );
    throw new Refusal({ code: 'does-not-fit-layout', message });
  }
}

const NOT_WRITTEN = say('No se escribió el archivo.', 'The file was not written.');
const FIX_ONE = say('Corrija el dato o el diseño.', 'Fix the value or the layout.');

/** What an opening or closing section has seen of the rows that it takes. */
interface Tally {
  first: Values | undefined;
  count: number;
  readonly sums: Map<string, Decimal>;
}

export async function textFileOf(
  layout: TextLayout,
  batches: AsyncIterable<readonly Values[]> | Iterable<readonly Values[]>,
  captions: Captions = () => undefined,
): Promise<Buffer> {
  const { sections, separator = '', namedBy } = layout;
  const misfits = new Misfits(captions);
  const ending = layout.lineEnd === 'crlf' ? '\r\n' : '\n';
  const encoded = (lines: string[]): Buffer => Buffer.from(lines.join(''), layout.encoding);
  const tallies = sections.map((): Tally => ({ first: undefined, count: 0, sums: new Map() }));

  function lineOf({ columns }: Section, row: Values, { count, sums }: Tally, name: () => Text): string {
    const cells = columns.map((column) => {
      const { field, sum } = column;
      const total = sum === undefined ? String(count) : canonical(sums.get(sum) ?? new Decimal(0));
      const value = column.value ?? (field === undefined ? total : textOf(row[field]));
      const cell = cellOf(value, column, layout);
      if (typeof cell !== 'string') misfits.add(name(), cell, value, column);
      return cell;
    });
    return cells.join(separator) + ending;
  }

  const body: Buffer[] = [];
  const lines: string[] = [];
  let position = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      position++;
      const own = textOf(row[namedBy ?? '']);
      const name = (): Text => (own ? say(own, own) : say(`Fila ${position}`, `Row ${position}`));
      for (const [index, section] of sections.entries()) {
        if (section.when && !section.when.is.includes(textOf(row[section.when.field]))) continue;
        const tally = tallies[index] as Tally;
        count(tally, section, row);
        if (section.kind === 'row') lines.push(lineOf(section, row, tally, name));
      }
      if (lines.length >= ROWS_PER_CHUNK) body.push(encoded(lines.splice(0)));
    }
  }

  const summaries = (kind: Section['kind']): string[] =>
    sections.flatMap((section, index) => {
      const tally = tallies[index] as Tally;
      return section.kind === kind ? lineOf(section, tally.first ?? {}, tally, () => TOTALS) : [];
    });
  const legends = sections
    .filter((section) => section.legends)
    .map(({ columns }) =>
      columns.map((column) => textCell(column.legend ?? column.field ?? '', column, layout)),
    )
    .map((cells) => cells.join(separator) + ending);
  const [opening, closing] = [summaries('opening'), summaries('closing')];
  misfits.refuseIfAny();
  return Buffer.concat([encoded([...opening, ...legends]), ...body, encoded([...lines, ...closing])]);
}

const TOTALS = say('Totales', 'Totals');

function count(tally: Tally, { columns }: Section, row: Values): void {
  tally.first ??= row;
  tally.count++;
  for (const field of new Set(columns.flatMap(({ sum }) => sum ?? [])))
    tally.sums.set(field, new Decimal(textOf(row[field]) || 0).plus(tally.sums.get(field) ?? 0));
}
