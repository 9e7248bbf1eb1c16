import { labelOf } from '../catalog/fields.js';
import type { Answer, SheetFunction } from '../catalog/sheet-function.js';
import type { Circumstances } from '../catalog/workspace.js';
import type { FunctionAnswer, FunctionCalls } from '../contract/functions.js';
import { required } from '../sheets/cell-problems.js';
import { isProblem, programConventions } from '../sheets/cell-reader.js';
import { groupBy } from '../values/batches.js';
import type { Problem } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { inquiryOf } from './inquiry.js';
import { defaultOf } from './merge.js';
import { about, readCells } from './parameters.js';

type Call = FunctionCalls['calls'][number];

/** These mean "there is no such thing", as a failed look-up does. The rest are bad arguments. */
const NOT_FOUND = /^(?:unknown-(?:reference|record)|ambiguous-reference|leading-zeros-lost|no-)/;

/** Answers a batch of cells with a few queries for each function, however many cells there are. */
export async function callFunctions(
  desk: Desk,
  { calls, date1904 = false }: FunctionCalls,
): Promise<FunctionAnswer[]> {
  const circumstances = await desk.circumstances();
  const answers = new Map<Call, FunctionAnswer>();
  for (const [name, alike] of groupBy(calls, (call) => call.name)) {
    const declared = desk.catalog.function(name);
    demand(desk.actor, 'read', declared);
    const { sound, problems } = await readArguments(desk, declared, alike, circumstances, date1904);
    const results = await declared.answer(
      [...sound.values()],
      inquiryOf(desk, circumstances, declared, date1904),
    );
    for (const [position, call] of [...sound.keys()].entries())
      answers.set(call, viewOf(desk, declared, results[position] ?? null));
    for (const [call, problem] of problems) answers.set(call, viewOf(desk, declared, problem));
    await desk.progress('reading', answers.size, calls.length);
  }
  return calls.map((call) => answers.get(call) as FunctionAnswer);
}

export async function readArguments(
  desk: Desk,
  { parameters }: SheetFunction,
  calls: readonly Call[],
  circumstances: Circumstances,
  date1904: boolean,
) {
  const sound = new Map<Call, Values>(calls.map((call) => [call, {}]));
  const problems = new Map<Call, Problem>();
  const conventions = { ...programConventions(circumstances.today), date1904 };
  for (const [position, field] of parameters.entries()) {
    const label = labelOf(field, circumstances.country);
    const read = await readCells(
      desk,
      field,
      calls.map((call) => call.arguments[position] ?? null),
      conventions,
    );
    for (const [index, call] of calls.entries()) {
      const [values, value = null] = [sound.get(call), read[index]];
      if (!values) continue;
      if (isProblem(value) || (value === null && field.required)) {
        problems.set(call, isProblem(value) ? about(label, value) : required(label));
        sound.delete(call);
      } else values[field.name] = value ?? defaultOf(field, values, circumstances);
    }
  }
  return { sound, problems };
}

function viewOf({ language }: Desk, { gives }: SheetFunction, answer: Answer): FunctionAnswer {
  if (!isProblem(answer)) return { value: gives === 'decimal' && answer !== null ? Number(answer) : answer };
  return {
    error: NOT_FOUND.test(answer.code) ? 'not-found' : 'invalid',
    code: answer.code,
    message: answer.message[language],
  };
}
