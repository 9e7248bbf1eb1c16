import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import type { Value, Values } from '../values/value.js';
import type { Table } from './table.js';
import type { Circumstances } from './workspace.js';

/** What a new record gets when the cell is empty. A field with a default is never empty. */
export type Default =
  NonNullable<Value> | ((record: Readonly<Values>, circumstances: Circumstances) => Value);

/** The default that a field of the `company` table holds. */
export function setting(name: string): Default {
  return (_record, { settings }) => settings[name] ?? null;
}

interface Common {
  readonly label: Text;
  /** Replaces the label in one country: CUIT, RUC, NIF. */
  readonly localLabels?: Partial<Record<Country, Text>>;
  /** Other headers that people give this column. */
  readonly aliases?: readonly string[];
  readonly help?: Text;
  readonly required?: true;
  readonly default?: Default;
  /** Kept by the rules: shown in sheets, never read from them. */
  readonly computed?: true;
  /**
   * A computed figure that depends on other records, such as a balance. Undo leaves it to
   * `upkeep`, and its moving neither blocks an undo nor spoils a preview.
   */
  readonly running?: true;
  /** A computed cell that a tax authority's answer fills in. Its having moved does not block an undo. */
  readonly stamped?: true;
  /** The rules fill it when it is empty, so in a row pushed again an empty cell is no edit. */
  readonly proposed?: true;
  /** Taken from a counter. A commit may give a later one than its preview showed. */
  readonly serial?: true;
  /** A computed figure kept for totals in SQL. Sheets and previews leave it out. */
  readonly backstage?: true;
  /** For a parameter: the heading under which a form shows it. */
  readonly group?: Text;
  /** For a parameter that counts only while another has one of some values. */
  readonly when?: { readonly field: string; readonly is: readonly Value[]; readonly needed?: true };
  /** Sheets of other countries' companies leave the column out. */
  readonly countries?: readonly Country[];
}

interface TextOptions extends Common {
  readonly maxLength?: number;
  /** Brings what people type to its stored spelling. */
  readonly normalize?: (text: string) => string;
  /** Column width in characters. */
  readonly width?: number;
}

interface Bounds<T> {
  readonly min?: T;
  readonly max?: T;
}

interface DecimalOptions extends Common, Bounds<string> {
  /** Decimal places kept. The column is scaled by this, so changing it takes a migration. */
  readonly places: number;
  /** Rounds to fewer places, given by a referenced record: a price follows its list. */
  readonly placesFrom?: { readonly via: string; readonly field: string };
  /** The reference that tells its currency, or whose record does. By default it is the company's. */
  readonly currencyFrom?: string;
  /** Decimal places always shown. */
  readonly shown?: number;
  /** A percentage is kept as people say it: 21, not 0.21. */
  readonly percent?: true;
  /** For a parameter that is a percentage only while another has one of some values. */
  readonly percentWhen?: { readonly field: string; readonly is: readonly Value[] };
}

interface DateOptions extends Common {
  /** A birth or a hiring: a two-digit year never puts it in the future. */
  readonly past?: true;
}

export interface Choice {
  readonly label: Text;
  readonly aliases?: readonly string[];
  readonly countries?: readonly Country[];
}

interface ChoiceOptions extends Common {
  readonly choices: Readonly<Record<string, Choice>>;
}

interface ReferenceOptions extends Common {
  /** A table with a one-field key, or `self`. */
  readonly to: Table | 'self';
}

export type CodeField = TextOptions & { readonly type: 'code' };
export type TextField = TextOptions & { readonly type: 'text' };
export type DecimalField = DecimalOptions & { readonly type: 'decimal' };
export type IntegerField = Common & Bounds<number> & { readonly type: 'integer' };
export type DateField = DateOptions & { readonly type: 'date' };
export type BooleanField = Common & { readonly type: 'boolean' };
export type ChoiceField = ChoiceOptions & { readonly type: 'choice' };
export type ReferenceField = ReferenceOptions & { readonly type: 'reference' };

export type FieldDeclaration =
  | CodeField
  | TextField
  | DecimalField
  | IntegerField
  | DateField
  | BooleanField
  | ChoiceField
  | ReferenceField;

export type FieldDeclarations = Readonly<Record<string, FieldDeclaration>>;

type BareValueOf<D> = D extends { type: 'integer' | 'reference' }
  ? number
  : D extends { type: 'boolean' }
    ? boolean
    : D extends { type: 'choice'; choices: infer Choices }
      ? keyof Choices & string
      : string;

type ValueOf<D> = D extends { required: true } | { default: Default }
  ? BareValueOf<D>
  : BareValueOf<D> | null;

/** The values that rules see. A reference is the id of its record. */
export type ValuesOf<F extends FieldDeclarations> = string extends keyof F
  ? Record<string, Value>
  : { -readonly [Name in keyof F]: ValueOf<F[Name]> };

const CODE_LENGTH = 30;
export const NAME_LENGTH = 200;

function declaring<Type extends string, Options>(type: Type) {
  return <const Given extends Options>(options: Given): NoInfer<Given> & { type: Type } => ({
    ...options,
    type,
  });
}

/** Text that identifies something, compared without regard to case. */
export const code = declaring<'code', TextOptions>('code');
export const text = declaring<'text', TextOptions>('text');
export const decimal = declaring<'decimal', DecimalOptions>('decimal');
export const integer = declaring<'integer', Common & Bounds<number>>('integer');
export const date = declaring<'date', DateOptions>('date');
export const boolean = declaring<'boolean', Common>('boolean');
export const choice = declaring<'choice', ChoiceOptions>('choice');
export const reference = declaring<'reference', ReferenceOptions>('reference');

/** The kinds of number that the books use, to spread into a `decimal` declaration. */
export const AMOUNT = { places: 2, shown: 2 } as const;
export const UNIT_PRICE = { places: 6, shown: 2, min: '0' } as const;
export const QUANTITY = { places: 4 } as const;
export const PERCENT = { places: 4, percent: true, min: '0', max: '100' } as const;

/** To spread into the declaration of a field that `upkeep` keeps. */
export const RUNNING = { computed: true, running: true } as const;

export function maxLengthOf(field: CodeField | TextField): number {
  return field.maxLength ?? (field.type === 'code' ? CODE_LENGTH : NAME_LENGTH);
}

export function labelOf(field: Pick<Common, 'label' | 'localLabels'>, country: Country): Text {
  return field.localLabels?.[country] ?? field.label;
}

export function appliesIn(item: Pick<Common, 'countries'>, country: Country): boolean {
  return item.countries?.includes(country) ?? true;
}
