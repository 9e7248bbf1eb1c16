import { parseArgs } from 'node:util';
import type { Refusal } from '../values/faults.js';
import { type Language, languageOf } from '../values/language.js';
import { nearest } from '../values/text.js';
import type { Command, Invocation, Option } from './command.js';
import { COMMANDS, GLOBAL_OPTIONS } from './commands.js';
import { wrongUsage } from './usage.js';

function takesValue({ value, choices }: Option): boolean {
  return value !== undefined || choices !== undefined;
}

function tokensOf(args: readonly string[], options: Readonly<Record<string, Option>>) {
  const declared = Object.entries(options).map(([name, option]) => {
    const type = takesValue(option) ? 'string' : 'boolean';
    return [name, option.short ? { type, short: option.short } : { type }];
  });
  // Not strict, so that the complaints are ours and in the user's language.
  return parseArgs({ args: [...args], options: Object.fromEntries(declared), strict: false, tokens: true })
    .tokens;
}

export interface Outline {
  readonly language: Language;
  readonly words: readonly string[];
  readonly command: Command | undefined;
  has(option: string): boolean;
}

const commandNamed = (typed: string | undefined): Command | undefined =>
  COMMANDS.find(({ name }) => name === typed);

/** What can be told before the command's own options are known, enough to word an error. */
export function outline(args: readonly string[]): Outline {
  const tokens = tokensOf(args, GLOBAL_OPTIONS);
  const option = (name: string) => tokens.find((token) => token.kind === 'option' && token.name === name);
  const words = tokens.flatMap((token) => (token.kind === 'positional' ? token.value : []));
  const lang = option('lang');
  return {
    language: languageOf(lang?.kind === 'option' ? lang.value : process.env.PLANILLA_LANG),
    words,
    command: commandNamed(`${words[0]} ${words[1]}`) ?? commandNamed(words[0]),
    has: (name) => option(name) !== undefined,
  };
}

function suggestion(typed: string, names: readonly string[], prefix = ''): { es: string; en: string } {
  const meant = nearest(typed, names);
  return meant
    ? { es: ` ¿Quiso decir ${prefix}${meant}?`, en: ` Did you mean ${prefix}${meant}?` }
    : { es: '', en: '' };
}

export function unknownCommand(words: readonly string[]): Refusal {
  const names = COMMANDS.map(({ name }) => name);
  const typed = words.slice(0, names.some((name) => name.startsWith(`${words[0]} `)) ? 2 : 1).join(' ');
  const meant = suggestion(typed, names);
  return wrongUsage(
    `No existe el comando «${typed}».${meant.es}`,
    `There is no command "${typed}".${meant.en}`,
  );
}

function checkedValue(name: string, option: Option, value: string | undefined): string {
  if (!takesValue(option)) {
    if (value !== undefined) throw wrongUsage(`--${name} no lleva valor.`, `--${name} takes no value.`);
    return '';
  }
  if (value === undefined || value.startsWith('--'))
    throw wrongUsage(`Falta el valor de --${name}.`, `--${name} needs a value.`);
  const chosen = option.choices
    ? option.choices.find((each) => each.toLowerCase() === value.toLowerCase())
    : value;
  if (chosen !== undefined) return chosen;
  const choices = option.choices?.join(', ');
  throw wrongUsage(`--${name} admite: ${choices}.`, `--${name} takes one of: ${choices}.`);
}

export function invocationOf(command: Command, args: readonly string[], language: Language): Invocation {
  const options = { ...GLOBAL_OPTIONS, ...command.options };
  const given = new Map<string, string[]>();
  const words: string[] = [];
  for (const token of tokensOf(args, options)) {
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind !== 'option') continue;
    const option = Object.hasOwn(options, token.name) ? options[token.name] : undefined;
    if (!option) {
      const meant = suggestion(token.name, Object.keys(options), '--');
      throw wrongUsage(
        `No existe la opción ${token.rawName}.${meant.es}`,
        `There is no option ${token.rawName}.${meant.en}`,
      );
    }
    const earlier = option.repeats ? (given.get(token.name) ?? []) : [];
    given.set(token.name, [...earlier, checkedValue(token.name, option, token.value)]);
  }

  const missing = Object.keys(options)
    .filter((name) => options[name]?.required && !given.has(name))
    .map((name) => `--${name}`);
  const operands = words.slice(command.name.split(' ').length);
  const expected = command.operands ?? '';
  if (operands.length === 0 && /^[A-Z]/.test(expected)) missing.unshift(expected);
  if (missing.length > 0) throw wrongUsage(`Falta ${missing.join(', ')}.`, `Missing ${missing.join(', ')}.`);
  const extra = expected.includes('…') ? undefined : operands[expected ? 1 : 0];
  if (extra !== undefined) throw wrongUsage(`Sobra «${extra}».`, `"${extra}" is one argument too many.`);

  return {
    operands,
    language,
    json: given.has('json'),
    has: (name) => given.has(name),
    value: (name) => given.get(name)?.[0],
    values: (name) => given.get(name) ?? [],
  };
}
