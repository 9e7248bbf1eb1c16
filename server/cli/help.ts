import { type Language, say } from '../values/language.js';
import type { Command, Option } from './command.js';
import { COMMANDS, GLOBAL_OPTIONS } from './commands.js';
import { aligned } from './terminal.js';

const USAGE = say('Uso', 'Usage');

function spelling(name: string, { value, choices }: Option): string {
  return `--${name} ${choices?.join('|') ?? value ?? ''}`.trimEnd();
}

function optionLines(options: Readonly<Record<string, Option>>, language: Language): string[] {
  const rows = Object.entries(options).map(([name, option]) => [
    (option.short ? `-${option.short}, ` : '') + spelling(name, option),
    option.help[language],
  ]);
  return aligned(rows, '  ');
}

export function generalHelp(language: Language): string[] {
  return [
    `${USAGE[language]}: planilla ${say('COMANDO [opciones]', 'COMMAND [options]')[language]}`,
    '',
    ...aligned(
      COMMANDS.map(({ name, operands = '', help }) => [`${name} ${operands}`, help[language]]),
      '  ',
    ),
    '',
    ...optionLines(GLOBAL_OPTIONS, language),
    '',
    say(
      'Los datos van en la carpeta PLANILLA_DATA (./planilla-data), o en PostgreSQL con PLANILLA_DATABASE_URL.',
      'Data goes in the folder PLANILLA_DATA (./planilla-data), or in PostgreSQL with PLANILLA_DATABASE_URL.',
    )[language],
  ];
}

export function commandHelp({ name, operands, options = {}, help }: Command, language: Language): string[] {
  const required = Object.entries(options).flatMap(([each, option]) =>
    option.required ? spelling(each, option) : [],
  );
  return [
    `${USAGE[language]}: ${['planilla', name, operands, ...required].filter(Boolean).join(' ')}`,
    '',
    `${help[language]}.`,
    '',
    ...optionLines({ ...options, ...GLOBAL_OPTIONS }, language),
  ];
}
