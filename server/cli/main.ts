#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { say } from '../values/language.js';
import { invocationOf, type Outline, outline, unknownCommand } from './arguments.js';
import { DONE, REFUSED, WRONG_USAGE } from './command.js';
import { withFlags } from './flags.js';
import { commandHelp, generalHelp } from './help.js';
import { clearProgress, print, printJson } from './terminal.js';

/** Naming something that the catalog lacks is a mistake in the command, not in the data. */
const MISNAMED = /^unknown-(?:table|process|report|mapping)$/;

async function dispatch(
  args: readonly string[],
  { command, words, language, has }: Outline,
): Promise<number> {
  if (has('version')) {
    print([JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version]);
    return DONE;
  }
  if (has('help') || words.length === 0) {
    print(
      command ? commandHelp(command, language) : generalHelp(language),
      has('help') ? process.stdout : process.stderr,
    );
    return has('help') ? DONE : WRONG_USAGE;
  }
  if (!command) throw unknownCommand(words);
  const invocation = invocationOf(command, args, language);
  return (await command.load())(invocation);
}

/** The system's own errors, such as a full disk or an unreachable database, carry a code. */
function systemProblem(error: unknown): Problem | undefined {
  if (!(error instanceof Error && 'code' in error)) return undefined;
  const reason = error.message || String(error.code);
  return problem('system-error', `No se pudo completar: ${reason}`, `It could not be completed: ${reason}`);
}

function report(error: unknown, { command, language, has }: Outline): number {
  const reason = error instanceof Refusal ? error.problem : systemProblem(error);
  if (!reason) throw error;
  const isUsage = error instanceof Refusal && (error.kind === 'usage' || MISNAMED.test(reason.code));
  const { message } = withFlags({ code: reason.code, message: reason.message[language] });
  if (has('json')) {
    const counts = command?.changesData && {
      changeset: null,
      created: 0,
      updated: 0,
      deleted: 0,
      unchanged: 0,
      rejected: 0,
    };
    printJson({
      ...counts,
      faults: [{ code: reason.code, message, sheet: null, cell: null, field: null }],
      warnings: [],
    });
  }
  const helpCommand = `planilla ${command ? `${command.name} ` : ''}--help`;
  print([message, ...(isUsage ? [`${say('Vea', 'See')[language]}: ${helpCommand}`] : [])], process.stderr);
  return isUsage ? WRONG_USAGE : REFUSED;
}

// A reader that has seen enough, such as `head`, closes the pipe. That is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(DONE);
});

const args = process.argv.slice(2);
const asked = outline(args);
process.exitCode = await dispatch(args, asked).catch((error: unknown) => report(error, asked));
clearProgress();
