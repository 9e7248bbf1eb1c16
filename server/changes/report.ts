import { type Column, columnFor } from '../catalog/columns.js';
import type { Report } from '../catalog/report.js';
import { Refusal } from '../values/faults.js';
import { inBothLanguages } from '../values/language.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { inquiryOf } from './inquiry.js';
import type { Listing } from './listing.js';
import { Notes } from './notes.js';
import { readParameters } from './parameters.js';

export async function runReport(desk: Desk, report: Report, given: Readonly<Values>): Promise<Listing> {
  demand(desk.actor, 'read', report);
  const circumstances = await desk.circumstances();
  const notes = new Notes();
  const parameters = await readParameters(desk, report, given, circumstances, notes);
  const problems = notes.faults.map(({ problem }) => problem);
  if (problems[0]) {
    const message = inBothLanguages((language) => problems.map((each) => each.message[language]).join(' '));
    throw new Refusal({ code: problems[0].code, message });
  }
  const columns = report.fields.map(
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
    rows: report.rows(parameters, inquiryOf(desk, circumstances, report)),
  };
}
