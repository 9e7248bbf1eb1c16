// The drill-down: from one call of a worksheet function to the rows that its answer adds up.

import type { Report } from '../catalog/report.js';
import { codeFieldOf, type Field } from '../catalog/table.js';
import type { DetailRequest, FunctionDetail } from '../contract/functions.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { scaled, unscaled } from '../values/money.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { readArguments } from './functions.js';
import { runReport } from './report.js';

const FIRST_ROWS = 100;

const noDetail = (name: Text): Problem =>
  problem(
    'no-detail',
    `${name.es} no suma movimientos, así que no tiene detalle. Elija una celda con un saldo.`,
    `${name.en} adds up no rows, so it has no detail. Choose a cell with a balance.`,
  );

export async function detailOf(
  desk: Desk,
  { date1904 = false, ...call }: DetailRequest,
): Promise<FunctionDetail> {
  const declared = desk.catalog.function(call.name);
  demand(desk.actor, 'read', declared);
  if (!declared.detail) throw new Refusal(noDetail(declared.label));
  const report = desk.catalog.report(declared.detail);
  const { sound, problems } = await readArguments(
    desk,
    declared,
    [call],
    await desk.circumstances(),
    date1904,
  );
  const objection = problems.get(call);
  if (objection) throw new Refusal(objection);

  const parameters = await asTyped(desk, declared.parameters, sound.get(call) ?? {});
  const { name: field, places } = summedIn(report);
  const rows: Values[] = [];
  let [total, sum] = [0, 0n];
  for await (const batch of (await runReport(desk, report, parameters)).rows) {
    for (const row of batch) {
      sum += scaled(row[field] as string | null, places);
      if (total++ < FIRST_ROWS) rows.push(row);
    }
  }
  return { report: report.name, parameters, field, sum: unscaled(sum, places), total, rows };
}

function summedIn({ name, fields }: Report): { name: string; places: number } {
  const decimals = fields.filter((field) => field.type === 'decimal');
  const named = (wanted: string) => decimals.find((field) => field.name === wanted);
  const summed = named('amount') ?? named('quantity') ?? decimals.at(-1);
  if (!summed) throw new Error(`Report ${name} has nothing to add up`);
  return summed;
}

/** With codes in place of ids, as a report's sheet keeps them for a refresh. */
async function asTyped(desk: Desk, fields: readonly Field[], values: Readonly<Values>): Promise<Values> {
  const typed: Values = {};
  for (const field of fields) {
    const value = values[field.name] ?? null;
    if (value === null) continue;
    if (field.type !== 'reference') typed[field.name] = value;
    else {
      const [record] = (await desk.stored.byId(field.target, [Number(value)])).values();
      typed[field.name] = record?.[codeFieldOf(field.target).name] ?? null;
    }
  }
  return typed;
}
