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

async function textFile(invocation: Invocation): Promise<number> {
  const [path, layoutFile] = [invocation.value('output'), invocation.value('layout')];
  const parameters = settingsOf(invocation);
  const { readLayoutFile, reportAsText } = await import('../../service/text-files.js');
  const layout = layoutFile === undefined ? undefined : await readLayoutFile(layoutFile);
  return withCompany(invocation, async (visit) => {
    const content = await reading(visit, (desk) =>
      reportAsText(desk, desk.catalog.report(invocation.operands[0] ?? ''), parameters, layout),
    );
    await deliver({ path }, (stream) => pipeline([content], stream));
    return path === undefined ? DONE : tellWritten(invocation, path);
  });
}

export function report(invocation: Invocation): Promise<number> {
  if (invocation.has('layout') || /\.txt$/i.test(invocation.value('output') ?? ''))
    return textFile(invocation);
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
