import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { reading } from '../../changes/desk.js';
import type { Pull } from '../../changes/pull.js';
import { asObjects } from '../../changes/pulled-sheet.js';
import { csvOf, type Download, pullsOf, workbookOf } from '../../service/downloads.js';
import { DONE, type Invocation } from '../command.js';
import { writeLocalFile } from '../local-files.js';
import { withCompany } from '../operator.js';
import { counted, print, printJson } from '../terminal.js';
import { wrongUsage } from '../usage.js';

/** One table is an array of rows; several are an object of such arrays, by table. */
function jsonOf(pulls: readonly Pull[]): Download {
  const several = pulls.length > 1;
  return (output) =>
    pipeline(async function* () {
      for (const [position, pull] of pulls.entries()) {
        if (several) yield `${position === 0 ? '{' : ','}${JSON.stringify(pull.table.name)}:`;
        let opening = '[';
        for await (const rows of asObjects(pull, false)) {
          yield `${opening}\n${rows.map((row) => JSON.stringify(row)).join(',\n')}`;
          opening = ',';
        }
        yield opening === '[' ? '[]' : '\n]';
      }
      yield several ? '}\n' : '\n';
    }, output);
}

export function pull(invocation: Invocation): Promise<number> {
  const { language, json } = invocation;
  const path = invocation.value('output');
  const format = path === undefined ? undefined : extname(path).toLowerCase();
  if (format !== undefined && !['.xlsx', '.csv', '.json'].includes(format)) {
    throw wrongUsage(
      'El archivo debe terminar en .xlsx, .csv o .json.',
      'The file must end in .xlsx, .csv or .json.',
    );
  }
  const where = invocation.has('where') ? [...invocation.values('where')] : undefined;
  const selection = { where, search: invocation.value('search'), asOf: invocation.value('as-of') };
  return withCompany(invocation, (visit) =>
    reading(path === undefined ? { ...visit, progress: undefined } : visit, async (desk) => {
      const pulls = await pullsOf(desk, invocation.operands, selection);
      if (path === undefined) {
        await (json ? jsonOf(pulls) : csvOf(pulls, false))(process.stdout);
        return DONE;
      }
      const text = (): Download => (format === '.json' ? jsonOf(pulls) : csvOf(pulls, true));
      await writeLocalFile(path, format === '.xlsx' ? await workbookOf(desk, pulls) : text());
      if (json)
        printJson({
          file: path,
          tables: pulls.map(({ table, total }) => ({ table: table.name, rows: total })),
        });
      else
        print([
          `${path}: ${pulls.map(({ table, total }) => `${table.label[language]} (${counted(total, language)})`).join(', ')}`,
        ]);
      return DONE;
    }),
  );
}
