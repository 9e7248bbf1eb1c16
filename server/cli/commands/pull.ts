import { pipeline } from 'node:stream/promises';
import { reading } from '../../changes/desk.js';
import type { Pull } from '../../changes/pull.js';
import { asObjects } from '../../changes/pulled-sheet.js';
import type { Selection } from '../../contract/sheets.js';
import {
  csvOf,
  type Download,
  gridWorkbookOf,
  jsonArray,
  pullsOf,
  workbookOf,
} from '../../service/downloads.js';
import { DONE, type Invocation } from '../command.js';
import { writeLocalFile } from '../local-files.js';
import { withCompany } from '../operator.js';
import { deliver, type Output, outputOf, tellWritten } from '../output.js';
import { counted } from '../terminal.js';
import { wrongUsage } from '../usage.js';

/** One table is an array of rows; several are an object of such arrays, by table. */
async function* asJson(pulls: readonly Pull[]): AsyncGenerator<string> {
  const several = pulls.length > 1;
  for (const [position, pull] of pulls.entries()) {
    if (several) yield `${position === 0 ? '{' : ','}${JSON.stringify(pull.table.name)}:`;
    yield* jsonArray(asObjects(pull, false));
  }
  if (several) yield '}\n';
}

function pullGrid(invocation: Invocation, { path, format }: Output, selection: Selection): Promise<number> {
  if (path === undefined || format !== 'xlsx')
    throw wrongUsage('--grid necesita -o con un archivo .xlsx.', '--grid needs -o with an .xlsx file.');
  return withCompany(invocation, (visit) =>
    reading(visit, async (desk) => {
      await writeLocalFile(path, await gridWorkbookOf(desk, invocation.operands, selection));
      return tellWritten(invocation, path);
    }),
  );
}

export function pull(invocation: Invocation): Promise<number> {
  const output = outputOf(invocation);
  const { path, format } = output;
  const where = invocation.has('where') ? [...invocation.values('where')] : undefined;
  const selection = { where, search: invocation.value('search'), asOf: invocation.value('as-of') };
  if (invocation.has('grid')) return pullGrid(invocation, output, selection);
  return withCompany(invocation, (visit) =>
    reading(path === undefined ? { ...visit, progress: undefined } : visit, async (desk) => {
      const pulls = await pullsOf(desk, invocation.operands, selection);
      const asText = (): Download =>
        format === 'csv' ? csvOf(pulls, path !== undefined) : (stream) => pipeline(asJson(pulls), stream);
      await deliver(output, format === 'xlsx' ? await workbookOf(desk, pulls) : asText());
      const counts = pulls.map(
        ({ table, total }) => `${table.label[desk.language]} (${counted(total, desk.language)})`,
      );
      return path === undefined ? DONE : tellWritten(invocation, path, counts.join(', '));
    }),
  );
}
