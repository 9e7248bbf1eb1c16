import { type Column, columnFor } from '../catalog/columns.js';
import { appliesIn } from '../catalog/fields.js';
import type { Report } from '../catalog/report.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { inquiryOf } from './inquiry.js';
import type { Listing } from './listing.js';
import { soundParameters } from './parameters.js';

const ofAnotherCountry = ({ label }: Report): Problem =>
  problem(
    'other-country',
    `«${label.es}» es de otro país. Elija otro informe u otra empresa.`,
    `"${label.en}" is for another country. Choose another report or another company.`,
  );

export async function runReport(desk: Desk, report: Report, given: Readonly<Values>): Promise<Listing> {
  demand(desk.actor, 'read', report);
  if (!appliesIn(report, desk.company.country)) throw new Refusal(ofAnotherCountry(report));
  const circumstances = await desk.circumstances();
  const parameters = await soundParameters(desk, report, given, circumstances);
  const inquiry = inquiryOf(desk, circumstances, report);
  const omitted = (await report.omits?.(parameters, inquiry)) ?? [];
  const shown = report.fields.filter(({ name }) => !omitted.includes(name));
  const columns = shown.map(
    (field): Column => ({
      ...columnFor(field, desk.catalog.settings, desk.company.country),
      required: false,
      readOnly: true,
    }),
  );
  return {
    ...report,
    view: 'report',
    parameters: given,
    columns,
    rows: report.rows(parameters, inquiry),
  };
}
