import type { Country } from '../values/countries.js';
import type { Text } from '../values/language.js';
import { foldCode } from '../values/text.js';
import type { Value, Values } from '../values/value.js';
import type { FieldDeclaration, FieldDeclarations, ReferenceField, ValuesOf } from './fields.js';
import { type Shape, shapeOf } from './record-shape.js';
import type { Books, Change, Checking, Findings, Workspace } from './workspace.js';

/** A record as rules and the store see it. The id is negative until the record is committed. */
export type Row<F extends FieldDeclarations = FieldDeclarations> = ValuesOf<F> & { id: number };

export type RowOf<T> = T extends Table<infer F> ? Row<F> : never;

export type ScalarField = Exclude<FieldDeclaration, ReferenceField> & { readonly name: string };
export type Reference = ReferenceField & { readonly name: string; readonly target: Table };
export type Field = ScalarField | Reference;

/** Who may do what is decided per table by these. See `access/roles.ts`. */
export type Sensitivity = 'settings' | 'payroll';

/** A read-only column that shows a field of a referenced record, such as an article's name. */
export interface LookupDeclaration<Name extends string = string> {
  readonly via: Name;
  readonly field: string;
  readonly label: Text;
  readonly aliases?: readonly string[];
}

/** The table may also be kept as a grid, with one column for each record of `across`. */
export interface Grid<Name extends string = string> {
  readonly across: Name;
  readonly value: Name;
}

export interface Rules<F extends FieldDeclarations> {
  /** Checks one created or changed record, by itself. */
  check?(record: Row<F>, checking: Checking<F>): void;
  /** Checks a changeset's changes to this table against other records. Runs for undo too. */
  review?(changes: readonly Change<F>[], books: Books, findings: Findings): Promise<void>;
  /** Writes what follows from the changes. Undo reverses these writes and does not run this. */
  effects?(changes: readonly Change<F>[], workspace: Workspace): Promise<void>;
  /** True for a record that stays when the changeset that created it is undone. */
  outlivesUndo?(record: Row<F>): boolean;
}

interface Description {
  readonly name: string;
  readonly label: Text;
  readonly help: Text;
  /** Other names that people give its sheet. */
  readonly aliases?: readonly string[];
  readonly sensitivity?: Sensitivity;
  readonly countries?: readonly Country[];
  /** Written only by effects and processes. */
  readonly derived?: true;
  /** Of a derived table: a sheet may still edit the fields that are not computed. */
  readonly adjustable?: true;
  /** Of a derived table: all its rows are running figures, which undo leaves to `upkeep`. */
  readonly running?: true;
  /** Its references get reused, so only a pulled row may change what is recorded. */
  readonly document?: true;
  /** The columns that come first, its lines' among them: those that people type and read most. */
  readonly leading?: readonly string[];
  /** A name is all that its records need, so a push may create those that it lacks. */
  readonly createdOnDemand?: true;
}

export interface TableDeclaration<F extends FieldDeclarations> extends Description, Rules<NoInfer<F>> {
  readonly fields: F;
  /** Empty for a table of one row. */
  readonly key: readonly (keyof F & string)[];
  /** Codes that also identify a record, and so share the key's uniqueness. */
  readonly otherCodes?: readonly (keyof F & string)[];
  readonly lookups?: Readonly<Record<string, LookupDeclaration<keyof F & string>>>;
  readonly grid?: Grid<keyof F & string>;
  /**
   * Makes these the lines of another table's records, which sheets show together with them. The
   * key is this reference and one more field, which is numbered automatically if it is an integer.
   */
  readonly linesOf?: keyof F & string;
}

export interface Lookup extends Omit<LookupDeclaration, 'via' | 'field'> {
  readonly name: string;
  readonly via: Reference;
  readonly field: ScalarField;
}

/** What identifies a record within its table: equal keys are `===`. */
export type Key = string | number;

export interface Table<F extends FieldDeclarations = FieldDeclarations> extends Description {
  readonly fields: readonly Field[];
  readonly key: readonly Field[];
  readonly references: readonly Reference[];
  readonly required: readonly Field[];
  readonly defaulted: readonly Field[];
  readonly otherCodes: readonly Field[];
  readonly lookups: readonly Lookup[];
  readonly grid: Grid | undefined;
  readonly linesOf: Reference | undefined;
  readonly rules: Rules<FieldDeclarations>;
  /** Carries the field types to `RowOf`. */
  readonly declaredFields: F;
  field(name: string): Field;
  has(name: string): boolean;
  keyOf(values: Readonly<Values>): Key;
  /** A record with every field empty. */
  blank(id: number): Row;
  copy(record: Row): Row;
  /** Its id, and then its fields' values in their order. Far faster than reading each by name. */
  valuesOf(record: Row): Value[];
  same(left: Row, right: Row): boolean;
}

export function defineTable<const F extends FieldDeclarations>(declaration: TableDeclaration<F>): Table<F> {
  const { fields: declaredFields, check, review, effects, outlivesUndo, ...described } = declaration;
  // Filled in below. It exists first so that a field can refer to it.
  const table = {} as Table<F>;
  const fields = Object.entries(declaredFields).map(([name, declared]) => nameField(name, declared, table));
  const byName = new Map(fields.map((field) => [field.name, field]));
  const field = (name: string): Field => {
    const found = byName.get(name);
    if (!found) throw new Error(`Table ${declaration.name} has no field ${name}`);
    return found;
  };
  const referenceNamed = (name: string): Reference => {
    const found = field(name);
    if (found.type !== 'reference') throw new Error(`${name} is not a reference`);
    return found;
  };
  const key = declaration.key.map(field);
  let shape: Shape<Row> | undefined;
  // Compiled on first use, since most commands touch few tables.
  const shaped = (): Shape<Row> => {
    shape ??= shapeOf(['id', ...byName.keys()]);
    return shape;
  };

  const definition: Table<F> = {
    ...described,
    fields,
    key,
    references: fields.filter((each) => each.type === 'reference'),
    required: fields.filter((each) => each.required),
    defaulted: fields.filter((each) => each.default !== undefined),
    otherCodes: (declaration.otherCodes ?? []).map(field),
    lookups: Object.entries(declaration.lookups ?? {}).map(([name, lookup]) => {
      const via = referenceNamed(lookup.via);
      return { ...lookup, name, via, field: via.target.field(lookup.field) as ScalarField };
    }),
    grid: declaration.grid,
    linesOf: declaration.linesOf ? referenceNamed(declaration.linesOf) : undefined,
    rules: { check, review, effects, outlivesUndo } as Rules<FieldDeclarations>,
    declaredFields,
    field,
    has: (name) => byName.has(name),
    keyOf: keyReader(key),
    blank(id) {
      const record = shaped().blank();
      record.id = id;
      return record;
    },
    copy: (record) => shaped().copy(record),
    valuesOf: (record) => shaped().values(record),
    same: (left, right) => shaped().same(left, right),
  };
  return Object.assign(table, definition);
}

// Loops over fields run for every record. With one shape for all, V8 reads them at full speed.
const FIELD_SHAPE = shapeOf(
  `name type label localLabels aliases help required default computed running stamped proposed serial backstage group when countries maxLength
   normalize width min max places placesFrom currencyFrom shown percent percentWhen past choices to target`.split(
    /\s+/,
  ),
  'undefined',
);

export function nameField(name: string, declared: FieldDeclaration, self?: Table): Field {
  const target = declared.type === 'reference' ? (declared.to === 'self' ? self : declared.to) : undefined;
  if (declared.type === 'reference' && !target)
    throw new Error(`${name} refers to "self" but is in no table`);
  return Object.assign(FIELD_SHAPE.blank(), declared, { name, target }) as Field;
}

/** A value as keys and indexes compare it. */
export function comparable(field: Field, value: Value): Value {
  return field.type === 'code' && typeof value === 'string' ? foldCode(value) : value;
}

function keyReader(key: readonly Field[]): (values: Readonly<Values>) => Key {
  const [only] = key;
  if (only && key.length === 1) {
    return (values) => comparable(only, values[only.name] ?? null) as Key;
  }
  return (values) => {
    let joined = '';
    for (const part of key) joined += `${comparable(part, values[part.name] ?? null)}\0`;
    return joined;
  };
}

/** Whether a sheet may be pushed to it. */
export function isLoadable({ derived, adjustable }: Table): boolean {
  return !derived || adjustable === true;
}

/** The field by which other tables refer to this one. */
export function codeFieldOf(table: Table): ScalarField {
  const [field] = table.key;
  if (!field || table.key.length > 1 || field.type === 'reference') {
    throw new Error(`Table ${table.name} cannot be referred to: its key is not one plain field`);
  }
  return field;
}

/** The field that describes how a value is typed and shown: for a reference, its target's code. */
export function scalarOf(field: Field): ScalarField {
  return field.type === 'reference' ? codeFieldOf(field.target) : field;
}

export interface GridAxes {
  readonly down: Reference;
  readonly across: Reference;
  readonly value: Field;
}

/** A grid can be pulled when one table's records go down and another's across. */
export function gridAxesOf(table: Table): GridAxes | undefined {
  if (!table.grid) return undefined;
  const across = table.field(table.grid.across);
  const [down, more] = table.key.filter((field) => field !== across);
  if (more || down?.type !== 'reference' || across.type !== 'reference') return undefined;
  return { down, across, value: table.field(table.grid.value) };
}
