// Argentina's electronic invoices: what ARCA needs to be told, and what it would refuse.

import type { Module } from '../../catalog/module.js';
import { surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { fiscalModule } from '../fiscal/index.js';
import { environmentOf } from '../fiscal/settings.js';
import { salesInvoices } from '../sales/invoices.js';
import { materialChange } from '../sales/working-documents.js';
import { caeas, refuseLeavingUnreported } from './caeas.js';
import { arcaCodes } from './codes.js';
import { drawVouchers } from './drawing.js';
import {
  declareCaeaUnused,
  fillFromCuit,
  issueUnderCaea,
  refreshArcaCodes,
  requestCaea,
} from './processes.js';
import { arcaCustomers, arcaSettings, arcaThresholds, STARTING_THRESHOLDS } from './settings.js';
import { startingCodes } from './starting-codes.js';

/** Only warnings, and only once the company sends: until then it may be loading its past. */
async function warnOfRefusals(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(salesInvoices);
  const environment = workspace.country === 'AR' && changes.length > 0 && (await environmentOf(workspace));
  if (!environment) return;
  const pending = surviving(changes).filter(
    (change) =>
      change.after.fiscalStatus === 'pending' && (touched(change, 'fiscalStatus') || materialChange(change)),
  );
  if (pending.length === 0) return;
  const invoices = pending.map(({ after }) => after);
  for (const { invoice, objections } of await drawVouchers(workspace, invoices, {
    environment,
    foreseeing: true,
  })) {
    for (const { field, problem } of objections)
      workspace.warn(workspace.changeOf(salesInvoices, invoice.id) ?? null, field, problem);
  }
}

export const arcaModule: Module = {
  name: 'arca',
  label: fiscalModule.label,
  tables: [arcaSettings, arcaCustomers, arcaThresholds, arcaCodes, caeas],
  processes: [fillFromCuit, refreshArcaCodes, requestCaea, issueUnderCaea, declareCaeaUnused],
  async upkeep(workspace) {
    await refuseLeavingUnreported(workspace);
    await warnOfRefusals(workspace);
  },
  startingRows: (country) =>
    country === 'AR'
      ? [
          { table: arcaSettings, rows: [{ concept: 'goods' }] },
          { table: arcaThresholds, rows: STARTING_THRESHOLDS },
          { table: arcaCodes, rows: startingCodes() },
        ]
      : [],
};
