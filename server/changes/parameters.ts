// Reads the parameters of processes and reports, and the arguments of worksheet functions, with
// the parsers that read cells.

import { labelOf } from '../catalog/fields.js';
import { type Field, scalarOf } from '../catalog/table.js';
import type { Circumstances, Findings } from '../catalog/workspace.js';
import { required } from '../sheets/cell-problems.js';
import {
  type Conventions,
  cellReader,
  isProblem,
  programConventions,
  type Warn,
} from '../sheets/cell-reader.js';
import { unknownField } from '../sheets/sheet-problems.js';
import { spoken } from '../sheets/shown-values.js';
import type { Cell } from '../values/cells.js';
import { figure } from '../values/decimal.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { inBothLanguages, type Text } from '../values/language.js';
import { foldName } from '../values/text.js';
import type { Value, Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { defaultOf } from './merge.js';
import { Notes } from './notes.js';
import { Directory } from './references.js';

/** Reads many cells of one field, each reference as the id of its record. */
export async function readCells(
  desk: Desk,
  field: Field,
  cells: readonly Cell[],
  conventions: Conventions,
  warn: Warn = () => undefined,
): Promise<(Value | Problem)[]> {
  const read = cellReader(scalarOf(field), conventions);
  const typed = cells.map((cell) => read(cell, warn));
  const codes = typed.filter((each): each is Value => each !== null && !isProblem(each));
  if (field.type !== 'reference' || codes.length === 0) return typed;
  demand(desk.actor, 'read', field.target);
  const directory = new Directory(field.target, desk, new Draft(desk.stored));
  await directory.learn(codes, () => undefined);
  return typed.map((each) => (each === null || isProblem(each) ? each : (directory.answer(each) ?? null)));
}

export function about(label: Text, { code, message }: Problem): Problem {
  return { code, message: inBothLanguages((language) => `${label[language]}: ${message[language]}`) };
}

const unused = (label: Text, other: Text, value: Text): Problem =>
  problem(
    'unused-parameter',
    `«${label.es}» no se usa cuando «${other.es}» es ${value.es}. Quítelo o cambie esa opción.`,
    `"${label.en}" is not used when "${other.en}" is ${value.en}. Leave it out or change that option.`,
  );

const NOT_A_PERCENTAGE = problem(
  'not-a-number',
  'con esas opciones no es un porcentaje. Quite el signo % o cambie las opciones.',
  'with those options it is not a percentage. Take off the % sign or change the options.',
);

const pointIsDecimal = (typed: string, read: string): Problem =>
  problem(
    'point-is-decimal',
    `«${typed}» se leyó como ${figure(read).es}. Si el punto separa miles, escríbalo sin él.`,
    `"${typed}" was read as ${read}. If the point separates thousands, leave it out.`,
  );

export interface Parameterised {
  readonly parameters: readonly Field[];
  readonly savedBy?: string | undefined;
}

/** What is given wins over what is saved, and that over the defaults. Each fault names its parameter. */
export async function readParameters(
  desk: Desk,
  { parameters, savedBy }: Parameterised,
  given: Readonly<Values>,
  circumstances: Circumstances,
  findings: Findings,
): Promise<Values> {
  const labelFor = (field: Field): Text => labelOf(field, circumstances.country);
  const values: Values = {};
  const withPercentSign = new Set<Field>();
  const unreadable = new Set<Field>();
  for (const [name, cell] of Object.entries(given)) {
    const field = parameters.find((each) => foldName(each.name) === foldName(name));
    if (!field) {
      findings.fault(
        null,
        name,
        unknownField(
          name,
          parameters.map((each) => each.name),
        ),
      );
      continue;
    }
    const warn: Warn = (warning) => findings.warn(null, field.name, about(labelFor(field), warning));
    const asRead =
      field.type === 'decimal' && field.percentWhen ? { ...field, percent: true as const } : field;
    const [value = null] = await readCells(
      desk,
      asRead,
      [cell],
      programConventions(circumstances.today),
      warn,
    );
    if (field.type === 'decimal' && /^-?[1-9]\d{0,2}\.\d\d0$/.test(String(cell)))
      warn(pointIsDecimal(String(cell), String(value)));
    if (String(cell).includes('%')) withPercentSign.add(field);
    if (!isProblem(value)) values[field.name] = value;
    else {
      unreadable.add(field);
      findings.fault(null, field.name, about(labelFor(field), value));
    }
  }

  const explicit = { ...values };
  const saved = await savedValues(
    desk,
    parameters.find(({ name }) => name === savedBy),
    values,
  );
  for (const { name } of parameters) if (!(name in explicit)) values[name] = saved[name] ?? null;
  for (const field of parameters) values[field.name] ??= defaultOf(field, values, circumstances);

  for (const field of parameters.filter((each) => !unreadable.has(each))) {
    const { name, when } = field;
    const percentWhen = field.type === 'decimal' ? field.percentWhen : undefined;
    if (
      percentWhen &&
      withPercentSign.has(field) &&
      !percentWhen.is.includes(values[percentWhen.field] ?? null)
    ) {
      findings.fault(null, name, about(labelFor(field), NOT_A_PERCENTAGE));
    }
    const other = parameters.find((each) => each.name === when?.field);
    if (when && other && !when.is.includes(values[other.name] ?? null)) {
      const otherValue = values[other.name] ?? null;
      if (explicit[name] && otherValue !== null && !unreadable.has(other)) {
        findings.warn(
          null,
          name,
          unused(labelFor(field), labelFor(other), spoken(scalarOf(other), otherValue)),
        );
      }
      values[name] = defaultOf(field, values, circumstances);
    } else if (values[name] === null && (field.required || when?.needed)) {
      findings.fault(null, name, required(labelFor(field)));
    }
  }
  return values;
}

/** For what only reads, and so has no preview to show faults in: it is refused with all of them. */
export async function soundParameters(
  desk: Desk,
  declared: Parameterised,
  given: Readonly<Values>,
  circumstances: Circumstances,
): Promise<Values> {
  const notes = new Notes();
  const parameters = await readParameters(desk, declared, given, circumstances, notes);
  const problems = notes.faults.map(({ problem }) => problem);
  if (problems[0]) {
    const message = inBothLanguages((language) => problems.map((each) => each.message[language]).join(' '));
    throw new Refusal({ code: problems[0].code, message });
  }
  return parameters;
}

async function savedValues(
  desk: Desk,
  field: Field | undefined,
  values: Readonly<Values>,
): Promise<Readonly<Values>> {
  const id = field && values[field.name];
  if (field?.type !== 'reference' || typeof id !== 'number') return {};
  return (await desk.stored.byId(field.target, [id])).get(id) ?? {};
}
