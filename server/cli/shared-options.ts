// The options that several commands take.

import { say } from '../values/language.js';
import type { Option } from './command.js';

export const DRY_RUN: Option = {
  help: say('muestra qué cambiaría, sin guardar nada', 'shows what would change, and writes nothing'),
};
export const PARTIAL: Option = {
  help: say('guarda los registros correctos y lista el resto', 'commits the good records and lists the rest'),
};
export const LIMIT: Option = {
  value: 'N',
  help: say('cuántos se listan como máximo', 'how many to list at most'),
};
const IDEMPOTENCY_KEY: Option = {
  value: 'KEY',
  help: say(
    'repetir el comando con la misma clave lo aplica una sola vez',
    'repeating the command with the same key applies it once',
  ),
};
export const WHERE: Option = {
  value: 'FIELD=VALUE',
  repeats: true,
  help: say(
    'filtra; también !=, >=, <=, >, < y ~ (contiene)',
    'filters; also !=, >=, <=, >, < and ~ (contains)',
  ),
};
export const TEXT_FILE: Readonly<Record<string, Option>> = {
  encoding: {
    value: 'NAME',
    help: say(
      'la codificación de un CSV, si no se detecta bien',
      "a CSV's encoding, if it is detected wrongly",
    ),
  },
  separator: {
    value: 'CHARACTER',
    help: say('el separador de un CSV; «tab» para tabulación', 'a CSV\'s separator; "tab" for a tab'),
  },
};
export const SET: Option = {
  value: 'NAME=VALUE',
  repeats: true,
  help: say(
    'un parámetro; «planilla catalog NOMBRE» los lista',
    'a parameter; "planilla catalog NAME" lists them',
  ),
};
export const OUTPUT: Option = {
  short: 'o',
  value: 'FILE',
  help: say('el archivo; sin él, CSV en la salida estándar', 'the file; without it, CSV on standard output'),
};
const PREVIEW_FILE: Option = {
  short: 'o',
  value: 'FILE',
  help: say(
    'con --dry-run, escribe la vista previa en un .xlsx o .csv',
    'with --dry-run, writes the preview to an .xlsx or .csv',
  ),
};
export const COMMITTING = {
  'dry-run': DRY_RUN,
  output: PREVIEW_FILE,
  limit: LIMIT,
  'idempotency-key': IDEMPOTENCY_KEY,
};
