import { choice, code, maxLengthOf } from '../../catalog/fields.js';
import { defineProcess, type Process } from '../../catalog/process.js';
import { codeFieldOf, type Table } from '../../catalog/table.js';
import { type Problem, problem } from '../../values/faults.js';
import { say, type Text } from '../../values/language.js';

const noSuchCode = (wanted: string, table: Text): Problem =>
  problem(
    'unknown-reference',
    `«${wanted}» no existe en «${table.es}». Revise el código actual.`,
    `"${wanted}" is not in "${table.en}". Check the current code.`,
  );

const codeTooLong = (limit: number): Problem =>
  problem(
    'too-long',
    `En esta tabla un código tiene como máximo ${limit} caracteres. Acorte el código nuevo.`,
    `A code in this table has at most ${limit} characters. Shorten the new code.`,
  );

/** Records refer to each other by id, so changing the code in one place changes it everywhere. */
export function renameProcess(tables: readonly Table[]): Process {
  const coded = tables.filter(({ key, derived }) => !derived && key.length === 1 && key[0]?.type === 'code');
  return defineProcess({
    name: 'rename',
    label: say('Renombrar', 'Rename'),
    help: say(
      'Corrige el código de un registro en todos los lugares donde se usa.',
      "Corrects a record's code everywhere that it is used.",
    ),
    parameters: {
      table: choice({
        label: say('Tabla', 'Table'),
        choices: Object.fromEntries(coded.map(({ name, label }) => [name, { label }])),
        required: true,
      }),
      from: code({ label: say('Código actual', 'Current code'), required: true }),
      to: code({ label: say('Código nuevo', 'New code'), required: true }),
    },
    async run({ table: name, from, to }, workspace) {
      const table = coded.find((each) => each.name === name) as Table;
      const field = codeFieldOf(table);
      if (field.type !== 'code') return;
      const [record] = await workspace.where(table, field.name, [from]);
      if (!record) workspace.fault(null, 'from', noSuchCode(from, table.label));
      else if (to.length > maxLengthOf(field)) workspace.fault(null, 'to', codeTooLong(maxLengthOf(field)));
      else workspace.update(table, record, { [field.name]: field.normalize?.(to) ?? to });
    },
  });
}
