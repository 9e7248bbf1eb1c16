import type { DateOrder, DecimalMark } from '../../contract/changes.js';
import type { PushOptions } from '../../contract/requests.js';
import { readMappingFile } from '../../service/mappings.js';
import { fileSource, pushPlanner } from '../../service/planners.js';
import { say } from '../../values/language.js';
import { change } from '../changing.js';
import type { Invocation } from '../command.js';
import { readLocalFile, textFileOptions, writeLocalFile } from '../local-files.js';
import { print } from '../terminal.js';

async function optionsOf(invocation: Invocation): Promise<PushOptions> {
  const mapping = invocation.value('mapping');
  return {
    ...textFileOptions(invocation),
    table: invocation.value('table'),
    sheet: invocation.value('sheet'),
    mapping: mapping?.endsWith('.json') ? await readMappingFile(mapping, invocation.language) : mapping,
    decimalMark: invocation.value('decimal-mark') as DecimalMark | undefined,
    dateOrder: invocation.value('date-order') as DateOrder | undefined,
    createMissing: invocation.has('create-missing'),
    overwrite: invocation.has('overwrite'),
    resolutions: { all: invocation.value('conflicts') as 'theirs' | 'mine' | undefined },
  };
}

export async function push(invocation: Invocation): Promise<number> {
  const { language } = invocation;
  const options = await optionsOf(invocation);
  const file = await readLocalFile(invocation.operands[0] ?? '');
  const source = await fileSource(file, options);
  const copy = invocation.value('marked-copy');
  return change(invocation, {
    planner: pushPlanner(source, options),
    request: [file.content, options],
    async afterwards(outcome) {
      if (copy === undefined || outcome.faultCount === 0) return;
      const { markedCopyOf } = await import('../../service/marked-copy.js');
      await writeLocalFile(
        copy,
        markedCopyOf({ content: file.content, book: source.book }, outcome, language),
      );
      print(
        [
          say(`Las celdas con errores están marcadas en ${copy}`, `The faulty cells are marked in ${copy}`)[
            language
          ],
        ],
        process.stderr,
      );
    },
  });
}
