import { labelOf } from '../catalog/fields.js';
import { type Field, scalarOf } from '../catalog/table.js';
import type { Circumstances, Findings } from '../catalog/workspace.js';
import { required } from '../sheets/cell-problems.js';
import { cellReader, isProblem, programConventions } from '../sheets/cell-reader.js';
import { unknownField } from '../sheets/sheet-problems.js';
import type { Problem } from '../values/faults.js';
import { inBothLanguages } from '../values/language.js';
import { foldName } from '../values/text.js';
import type { Value, Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { defaultOf } from './merge.js';
import { Directory } from './references.js';

/** Reads parameters with the parsers that read cells. Each fault names its parameter. */
export async function readParameters(
  desk: Desk,
  declared: readonly Field[],
  given: Readonly<Values>,
  circumstances: Circumstances,
  findings: Findings,
): Promise<Values> {
  const names = declared.map(({ name }) => name);
  const cells = new Map(Object.entries(given).map(([name, value]) => [foldName(name), value]));
  for (const name of Object.keys(given)) {
    if (!names.some((each) => foldName(each) === foldName(name)))
      findings.fault(null, name, unknownField(name, names));
  }

  const values: Values = {};
  for (const field of declared) {
    const label = labelOf(field, circumstances.country);
    const named = ({ code, message }: Problem): Problem => ({
      code,
      message: inBothLanguages((language) => `${label[language]}: ${message[language]}`),
    });
    const read = cellReader(scalarOf(field), programConventions(circumstances.today));
    const typed = read(cells.get(foldName(field.name)) ?? null, (problem) =>
      findings.warn(null, field.name, named(problem)),
    );
    const value = isProblem(typed) ? typed : await resolved(desk, field, typed);
    if (isProblem(value)) findings.fault(null, field.name, named(value));
    values[field.name] = isProblem(value) ? null : (value ?? defaultOf(field, values, circumstances));
    if (value === null && field.required) findings.fault(null, field.name, required(label));
  }
  return values;
}

async function resolved(desk: Desk, field: Field, code: Value): Promise<Value | Problem> {
  if (field.type !== 'reference' || code === null) return code;
  demand(desk.actor, 'read', field.target);
  const directory = new Directory(field.target, desk, new Draft(desk.stored));
  await directory.learn([code], () => undefined);
  return directory.answer(code) ?? null;
}
