// The description of a text file with fixed or separated columns, as mappings/layouts holds it.

import { z } from 'zod';

const numberStyle = {
  decimals: z.int().min(0).max(12),
  /** Empty: the decimals are implied. */
  decimalMark: z.string().max(1),
  thousandsMark: z.string().max(1),
  fill: z.enum(['zeros', 'blanks', 'none']),
};

/** `dd` and `mm` are filled with a zero, and `DD` and `MM` with a blank. */
const datePattern = z
  .string()
  .regex(/^(?:yyyy|yy|mm|MM|dd|DD|[^A-Za-z])+$/, 'use yyyy, yy, mm, MM, dd and DD');

const common = {
  /** A field of the row. In an opening or closing line, of the first row. */
  field: z.string().min(1).optional(),
  /** The same in every line. */
  value: z.string().optional(),
  /** In an opening or closing line: the sum of a field over all the rows. */
  sum: z.string().min(1).optional(),
  /** In a row's line, its position; in an opening or closing line, how many rows there are. */
  count: z.literal(true).optional(),
  width: z.int().min(1).max(2000).optional(),
  legend: z.string().optional(),
  /** What is written for each value. One that is not listed is refused. */
  codes: z.record(z.string(), z.string()).optional(),
  /** An empty value is refused. */
  required: z.boolean().optional(),
  /** Written for an empty value, in place of zeros or blanks. */
  whenEmpty: z.string().optional(),
};

const columnSchema = z.discriminatedUnion('type', [
  /** Words, which may lose their end. */
  z.strictObject({ ...common, type: z.literal('text') }),
  /** An identifier, which is never cut. Each `#` of its mask takes one character. */
  z.strictObject({
    ...common,
    type: z.literal('code'),
    fill: numberStyle.fill.optional(),
    align: z.enum(['left', 'right']).optional(),
    mask: z.string().includes('#').optional(),
  }),
  z.strictObject({
    ...common,
    ...z.object(numberStyle).partial().shape,
    type: z.literal('number'),
    /** Further decimals are rounded. Without it they are refused. */
    round: z.boolean().optional(),
  }),
  z.strictObject({ ...common, type: z.literal('date'), pattern: datePattern.optional() }),
]);

const sectionSchema = z.strictObject({
  /** A row gives a line of each `row` section that takes it, in the order of the sections. */
  kind: z.enum(['opening', 'row', 'closing']).default('row'),
  /** Only the rows whose field has one of these values. */
  when: z.strictObject({ field: z.string(), is: z.array(z.string()).min(1) }).optional(),
  /** What the widths must add up to. */
  length: z.int().min(1).optional(),
  /** The file starts with a line of the columns' legends. */
  legends: z.boolean().optional(),
  columns: z.array(columnSchema).min(1),
});

export const textLayoutSchema = z
  .strictObject({
    name: z.strictObject({ es: z.string(), en: z.string() }).optional(),
    source: z.string().optional(),
    encoding: z.enum(['latin1', 'ascii', 'utf8']).default('latin1'),
    lineEnd: z.enum(['crlf', 'lf']).default('crlf'),
    /** With one, only what is filled with zeros keeps its width. */
    separator: z.string().min(1).max(3).optional(),
    /** The field by which a refusal names a row. */
    namedBy: z.string().optional(),
    numbers: z
      .strictObject({
        decimals: numberStyle.decimals.default(2),
        decimalMark: numberStyle.decimalMark.default(''),
        thousandsMark: numberStyle.thousandsMark.default(''),
        fill: numberStyle.fill.default('zeros'),
      })
      .prefault({}),
    dates: datePattern.default('yyyymmdd'),
    sections: z.array(sectionSchema).min(1).max(9),
  })
  .superRefine(({ sections, separator, numbers }, context) => {
    for (const [index, { kind, columns, length }] of sections.entries()) {
      const object = (message: string, ...path: (string | number)[]): void =>
        context.addIssue({ code: 'custom', message, path: ['sections', index, ...path] });
      for (const [position, column] of columns.entries()) {
        const { field, value, sum, count, width, whenEmpty = '' } = column;
        const at = ['columns', position];
        if ([field, value, sum, count].filter((source) => source !== undefined).length !== 1)
          object('give one of field, value, sum and count', ...at);
        if (sum && kind === 'row') object('a sum belongs in an opening or closing section', ...at);
        if (width === undefined && !separator) object('without a separator, a width is needed', ...at);
        if (width !== undefined && whenEmpty.length > width)
          object('whenEmpty is wider than the column', ...at);
        const marks = column.type === 'number' ? { ...numbers, ...column } : undefined;
        if (separator && (marks?.decimalMark === separator || marks?.thousandsMark === separator))
          object('its marks must differ from the separator', ...at);
      }
      const total = columns.reduce((sum, { width = 0 }) => sum + width, 0);
      if (length !== undefined && total !== length) object(`the widths add up to ${total}`, 'length');
    }
  });

export type TextLayout = z.infer<typeof textLayoutSchema>;
export type Section = TextLayout['sections'][number];
export type TextColumn = Section['columns'][number];

/** Every field that a layout reads. */
export function fieldsOf({ namedBy, sections }: TextLayout): string[] {
  const named = sections.flatMap(({ when, columns }) => [
    when?.field,
    ...columns.map(({ field, sum }) => field ?? sum),
  ]);
  return [...new Set([namedBy, ...named].flatMap((field) => field ?? []))];
}
