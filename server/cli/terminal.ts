import { type Language, say } from '../values/language.js';
import type { Progress } from '../values/progress.js';

/** A file's text could otherwise move the cursor or recolour the terminal. */
function harmless(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

export function print(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  if (lines.length > 0) stream.write(`${lines.map(harmless).join('\n')}\n`);
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

/** Commands whose result is data give JSON to a program, even unasked. */
export function wantsJson(invocation: { readonly json: boolean }): boolean {
  return invocation.json || !process.stdout.isTTY;
}

export function aligned(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map((row) =>
    (indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).trimEnd(),
  );
}

export function counted(count: number, language: Language): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, language === 'es' ? '.' : ',');
}

const STAGES = {
  reading: say('Leyendo', 'Reading'),
  checking: say('Verificando', 'Checking'),
  previewing: say('Preparando la vista previa', 'Preparing the preview'),
  writing: say('Guardando', 'Writing'),
  sending: say('Enviando', 'Sending'),
};
const QUIET_FOR_MS = 300;
const REDRAW_EVERY_MS = 100;

let progressShown = false;

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

export function terminalProgress(language: Language): Progress {
  let next = Date.now() + QUIET_FOR_MS;
  return async (stage, done, total) => {
    if (!process.stderr.isTTY || Date.now() < next) return;
    next = Date.now() + REDRAW_EVERY_MS;
    const share = total
      ? ` ${say('de', 'of')[language]} ${counted(total, language)} (${Math.min(100, Math.floor((done * 100) / total))} %)`
      : '';
    process.stderr.write(
      `\r\x1b[K${STAGES[stage][language]}… ${done > 0 ? counted(done, language) + share : ''}`,
    );
    progressShown = true;
  };
}
