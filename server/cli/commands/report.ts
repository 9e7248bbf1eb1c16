import { pipeline } from 'node:stream/promises';
import { type Desk, reading } from '../../changes/desk.js';
import type { Listing } from '../../changes/listing.js';
import { runReport } from '../../changes/report.js';
import { jsonArray, listingCsvOf, listingWorkbookOf } from '../../service/downloads.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany } from '../operator.js';
import { deliver, type Output, outputOf, tellWritten } from '../output.js';
import { settingsOf } from '../usage.js';

export async function deliverListing(desk: Desk, listing: Listing, output: Output): Promise<void> {
  if (output.format === 'xlsx') return deliver(output, await listingWorkbookOf(desk, listing));
  if (output.format === 'csv') return deliver(output, listingCsvOf(listing, output.path !== undefined));
  return deliver(output, (stream) => pipeline(jsonArray(listing.rows), stream));
}

export function report(invocation: Invocation): Promise<number> {
  const output = outputOf(invocation);
  const parameters = settingsOf(invocation);
  return withCompany(invocation, (visit) =>
    reading(output.path === undefined ? { ...visit, progress: undefined } : visit, async (desk) => {
      await deliverListing(
        desk,
        await runReport(desk, desk.catalog.report(invocation.operands[0] ?? ''), parameters),
        output,
      );
      return output.path === undefined ? DONE : tellWritten(invocation, output.path);
    }),
  );
}
