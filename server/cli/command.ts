import type { Language, Text } from '../values/language.js';

export interface Option {
  readonly help: Text;
  /** What the help calls its value. Without one, the option is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeats?: true;
  readonly required?: true;
  readonly short?: string;
}

/** A command line, checked against its command. */
export interface Invocation {
  readonly operands: readonly string[];
  readonly language: Language;
  readonly json: boolean;
  has(option: string): boolean;
  value(option: string): string | undefined;
  values(option: string): readonly string[];
}

export const DONE = 0;
export const REFUSED = 1;
export const WRONG_USAGE = 2;

export type Run = (invocation: Invocation) => Promise<number>;

export interface Command {
  /** One word, or two for a subcommand. */
  readonly name: string;
  readonly help: Text;
  /** As the help shows them: `FILE`, `[CHANGESET]`, `TABLE…`. */
  readonly operands?: string;
  readonly options?: Readonly<Record<string, Option>>;
  /** Its JSON has the counts of a changeset even when it is refused. */
  readonly changesData?: true;
  /** Loaded on demand, so that `--help` starts as fast as Node does. */
  load(): Promise<Run>;
}
