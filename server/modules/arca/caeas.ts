// Codes granted ahead (CAEA), to go on invoicing while ARCA is down.

import { choice, date, integer, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { touched, type Workspace } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { company } from '../company/company.js';
import { fiscalSettings } from '../fiscal/settings.js';
import { ENVIRONMENTS } from '../sales/fiscal-fields.js';

export const caeas = defineTable({
  name: 'caeas',
  label: say('CAEA obtenidos', 'CAEAs obtained'),
  help: say(
    'El código anticipado de cada quincena, y lo que falta informar de él.',
    "Each fortnight's code granted ahead, and what is still to be reported of it.",
  ),
  derived: true,
  countries: ['AR'],
  key: ['environment', 'validFrom'],
  fields: {
    environment: choice({ label: say('Ambiente', 'Environment'), choices: ENVIRONMENTS, required: true }),
    validFrom: date({ label: say('Vigente desde', 'Valid from'), required: true }),
    validTo: date({ label: say('Vigente hasta', 'Valid to'), required: true }),
    code: text({ label: say('CAEA', 'CAEA'), required: true, width: 16 }),
    reportBy: date({ label: say('Informar hasta', 'Report by'), required: true }),
    pointOfSale: integer({ label: say('Punto de venta', 'Point of sale'), required: true }),
    issued: integer({ label: say('Emitidos', 'Issued'), default: 0 }),
    reported: integer({ label: say('Informados', 'Reported'), default: 0 }),
    declaredUnusedOn: date({ label: say('Declarado sin uso el', 'Declared unused on') }),
  },
});

export type Caea = RowOf<typeof caeas>;

const UNREPORTED = problem(
  'awaiting-report',
  'Hay comprobantes emitidos con CAEA que todavía no se informaron. Ejecute «Autorizar comprobantes», y después haga este cambio.',
  'Some documents issued under a CAEA have not been reported yet. Run "Submit invoices", and then make this change.',
);

export async function refuseLeavingUnreported(workspace: Workspace): Promise<void> {
  const moves = workspace.changesOf(fiscalSettings).some((change) => touched(change, 'environment'));
  if (!moves && !workspace.changesOf(company).some((change) => change.before && touched(change, 'taxId')))
    return;
  if ((await workspace.all(caeas)).some(({ issued, reported }) => issued > reported))
    workspace.fault(null, moves ? 'environment' : 'taxId', UNREPORTED);
}
