import { reading } from '../../changes/desk.js';
import { runReport } from '../../changes/report.js';
import type { CheckRow } from '../../modules/maintenance/check.js';
import { groupBy } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import { type Language, say } from '../../values/language.js';
import { DONE, type Invocation, REFUSED } from '../command.js';
import { withCompany } from '../operator.js';
import { print, printJson } from '../terminal.js';

const DISCREPANCIES_SHOWN = 20;

export async function check(invocation: Invocation): Promise<number> {
  const rows = await withCompany(invocation, (visit) =>
    reading(visit, async (desk) => {
      const all: CheckRow[] = [];
      for await (const batch of (await runReport(desk, desk.catalog.report('check'), {})).rows)
        for (const row of batch) all.push(row as CheckRow);
      return all;
    }),
  );
  const ok = rows.every(({ holds }) => holds);
  if (invocation.json) printJson({ ok, proofs: rows });
  else {
    const { language } = invocation;
    const verdict = ok
      ? say('Los libros cuadran.', 'The books tie.')
      : say(
          'Los libros no cuadran. «planilla report check» lista todas las diferencias.',
          'The books do not tie. "planilla report check" lists every difference.',
        );
    const proofs = [...groupBy(rows, ({ proof }) => proof).values()];
    print([...proofs.flatMap((ofProof) => linesFor(ofProof, language)), verdict[language]]);
  }
  return ok ? DONE : REFUSED;
}

function linesFor(rows: readonly CheckRow[], language: Language): string[] {
  const [{ holds, statement, compared }] = rows as [CheckRow];
  if (holds) return [`✓ ${statement} (${compared})`];
  const differences = rows.slice(0, DISCREPANCIES_SHOWN).map(({ subject, expected, found }) => {
    const [should, is] = [figure(expected ?? '0'), figure(found ?? '0')];
    return say(
      `    ${subject}: debería ser ${should.es} y es ${is.es}`,
      `    ${subject}: should be ${should.en} and is ${is.en}`,
    )[language];
  });
  return [`✗ ${statement} (${rows.length} / ${compared})`, ...differences];
}
