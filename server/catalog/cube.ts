// A cube: the rows of one table, seen by named dimensions, with measures that add up.

import { say, type Text } from '../values/language.js';
import type { Value } from '../values/value.js';
import { CUBE_PARAMETERS } from './cube-parameters.js';
import { type Declaration, namedFields } from './declaration.js';
import type { Choice, DecimalField, FieldDeclaration } from './fields.js';
import type { CompanyProfile } from './inquiry.js';
import { type Comparison, type Filters, follow, type Path } from './query.js';
import { codeFieldOf, type Field, nameField, type ScalarField, type Table } from './table.js';

/** Where a dimension's value comes from: a field, the first case that holds, or the company. */
export type Source =
  | { readonly path: Path; readonly part?: 'year' | 'month' }
  | { readonly cases: Readonly<Record<string, Choice & { readonly when: Filters }>> }
  | { readonly profile: keyof CompanyProfile };

/** A path that ends in a reference gives its code. The label is by default the field's. */
type DimensionDeclaration = Source & { readonly label?: Text };

export interface Dimension {
  readonly name: string;
  readonly field: ScalarField;
  readonly source: Source;
  /** The table whose codes it shows. */
  readonly references?: Table | undefined;
}

interface MeasureDeclaration {
  readonly label: Text;
  readonly localLabels?: Field['localLabels'];
  readonly help?: Text;
  /** Decimal fields with the same places. An empty one counts as zero. */
  readonly plus?: Path;
  readonly minus?: Path;
  /** Other rows count as zero. */
  readonly only?: Filters;
  /** For money: the dimension that tells its currency. */
  readonly currency?: string;
}

export interface Measure extends MeasureDeclaration {
  readonly name: string;
  readonly field: DecimalField & { readonly name: string };
}

export interface Arrangement {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly filters: readonly string[];
  readonly measures: readonly string[];
  readonly chart: 'column' | 'bar' | 'line';
}

interface Description extends Declaration {
  readonly from: Table;
  /** Rows that fail these are no part of the cube. */
  readonly where?: Filters;
  /** The dimensions that suit most analyses. */
  readonly suggested: readonly string[];
  readonly pivot: Arrangement;
}

export interface CubeDeclaration extends Description {
  /** What its period is measured by. It gives the dimensions `date`, `year` and `month`. */
  readonly date: Path;
  readonly dimensions: Readonly<Record<string, DimensionDeclaration>>;
  readonly measures: Readonly<Record<string, MeasureDeclaration>>;
}

export interface Cube extends Description {
  readonly parameters: readonly Field[];
  /** A reference parameter whose record holds saved values for the others. */
  readonly savedBy?: string;
  readonly dimensions: readonly Dimension[];
  readonly measures: readonly Measure[];
}

export type TextTest = 'contains' | 'startswith' | 'endswith';

/** On a cube's rows, by the names of dimensions and measures. Only `=` and `!=` take null. */
export type Condition =
  | { readonly field: string; readonly test: Comparison | TextTest; readonly value: Value }
  | { readonly field: string; readonly among: readonly Value[] }
  | { readonly all: readonly Condition[] }
  | { readonly any: readonly Condition[] }
  | { readonly not: Condition };

export const BOOKS_CURRENCY = 'booksCurrency';

/** To spread into a measure that is kept in the company's currency. */
export const LOCAL_MONEY = { currency: BOOKS_CURRENCY } as const;

const ofCompany = (name: string, profile: keyof CompanyProfile, field: FieldDeclaration): Dimension => ({
  name,
  field: nameField(name, field) as ScalarField,
  source: { profile },
});

const COMPANY_DIMENSIONS = [
  ofCompany('company', 'code', { type: 'code', label: say('Empresa', 'Company') }),
  ofCompany('branch', 'branch', { type: 'integer', label: say('Sucursal', 'Branch') }),
  ofCompany(BOOKS_CURRENCY, 'currency', {
    type: 'code',
    label: say('Moneda de los libros', 'Books currency'),
  }),
];

export function isOfCompany({ source }: Dimension): boolean {
  return 'profile' in source;
}

export function defineCube({ date, dimensions, measures, ...described }: CubeDeclaration): Cube {
  const declared: CubeDeclaration['dimensions'] = {
    date: { path: date, label: say('Fecha', 'Date') },
    year: { path: date, part: 'year', label: say('Año', 'Year') },
    month: { path: date, part: 'month', label: say('Mes', 'Month') },
    ...dimensions,
  };
  return {
    ...described,
    parameters: namedFields(CUBE_PARAMETERS),
    dimensions: [
      ...COMPANY_DIMENSIONS,
      ...Object.entries(declared).map(([name, each]) => dimensionOf(described.from, name, each)),
    ],
    measures: Object.entries(measures).map(([name, each]) => measureOf(described.from, name, each)),
  };
}

function fieldAt(table: Table, path: Path): Field {
  const { field } = follow(table, path);
  if (!field) throw new Error(`A cube cannot show ${path}`);
  return field;
}

function dimensionOf(table: Table, name: string, declared: DimensionDeclaration): Dimension {
  const named = (field: FieldDeclaration): ScalarField => nameField(name, field) as ScalarField;
  if (!('path' in declared)) {
    if (!('cases' in declared) || !declared.label)
      throw new Error(`${name} needs a path, or cases and a label`);
    return {
      name,
      source: declared,
      field: named({ type: 'choice', label: declared.label, choices: declared.cases }),
    };
  }
  const found = fieldAt(table, declared.path);
  const labels = {
    label: declared.label ?? found.label,
    localLabels: declared.label ? undefined : found.localLabels,
  };
  if (declared.part) {
    const field =
      declared.part === 'year' ? ({ type: 'integer' } as const) : ({ type: 'text', width: 10 } as const);
    return { name, source: declared, field: named({ ...field, ...labels }) };
  }
  const references = found.type === 'reference' ? found.target : undefined;
  const shown = found.type === 'reference' ? codeFieldOf(found.target) : found;
  // What the table demands of a new record is no concern of one who only reads it.
  const plain = {
    required: undefined,
    default: undefined,
    help: undefined,
    aliases: undefined,
    computed: undefined,
  };
  return {
    name,
    references,
    source: { path: references ? `${declared.path}.${shown.name}` : declared.path },
    field: named({ ...shown, ...plain, ...labels }),
  };
}

function measureOf(table: Table, name: string, declared: MeasureDeclaration): Measure {
  const [first, second] = [declared.plus, declared.minus].flatMap((path) =>
    path ? fieldAt(table, path) : [],
  );
  if (
    first?.type !== 'decimal' ||
    (second && (second.type !== 'decimal' || second.places !== first.places))
  ) {
    throw new Error(`The measure ${name} needs decimal fields with the same places`);
  }
  const { label, localLabels, help } = declared;
  const field = nameField(name, {
    type: 'decimal',
    label,
    localLabels,
    help,
    places: first.places,
    shown: first.shown,
  });
  return { ...declared, name, field: field as Measure['field'] };
}
