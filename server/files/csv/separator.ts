// The separator is the one under which some line looks like a header for the lines below it.

import { Refusal } from '../../values/faults.js';
import { unknownSeparator } from '../refusals.js';
import { Records } from './records.js';

/** A tie goes to the earlier one, since commas are the likeliest to be part of a value. */
const CANDIDATES = ['\t', ';', '|', ','];
const NAMES: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
  bar: '|',
};

const SAMPLE_BYTES = 256 * 1024;
const SAMPLE_LINES = 200;
const HEADER_LINES = 60;

interface Line {
  readonly width: number;
  /** It splits, but in a way that another reading explains better. */
  readonly doubtful: boolean;
}

export function chosenSeparator(given: string): string {
  const separator = Object.hasOwn(NAMES, given.toLowerCase()) ? (NAMES[given.toLowerCase()] ?? given) : given;
  if (!/^[\t -~]$/.test(separator) || /["a-z\d]/i.test(separator)) throw unknownSeparator(given);
  return separator;
}

/** Excel obeys a first line such as `sep=;` and does not show it, so it counts as no row. */
export function separatorLine(bytes: Buffer): { separator: string; length: number } | undefined {
  const match = /^"?sep=([\t -~])"?[,;\t ]*(?:\r\n?|\n|$)/i.exec(bytes.toString('latin1', 0, 1024));
  return match?.[1] ? { separator: match[1], length: match[0].length } : undefined;
}

/** Null for a file of one column. */
export function detectSeparator(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let best: string | null = null;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const separator of CANDIDATES) {
    const score = sample.includes(separator) ? scoreOf(linesOf(sample, separator)) : bestScore;
    if (score <= bestScore) continue;
    best = separator;
    bestScore = score;
  }
  return best;
}

function linesOf(sample: Buffer, separator: string): Line[] {
  const records = new Records(sample, separator);
  const lines: Line[] = [];
  while (!records.done && lines.length < SAMPLE_LINES) {
    const { at, strayQuotes } = records;
    const fields: string[] = [];
    try {
      records.read((field) => fields.push(field));
    } catch (error) {
      // Reading the file reports a bad quote, under the right separator. Here it spoils one line.
      if (!(error instanceof Refusal)) throw error;
      const rest = sample.toString('latin1', at);
      records.at = at + (/^[^\r\n]*[\r\n]*/.exec(rest)?.[0].length ?? rest.length);
      continue;
    }
    if (fields.length === 1 && fields[0]?.trim() === '') continue;
    const decimals = separator === ',' && onlyDecimalCommas(sample.toString('latin1', at, records.at));
    lines.push({ width: fields.length, doubtful: decimals || records.strayQuotes > strayQuotes });
  }
  return lines;
}

function onlyDecimalCommas(line: string): boolean {
  return !/(?<!\d),|,(?!\d)/.test(line) && (/[\t;|]/.test(line) || /^[^a-z,]*,[^a-z,]*$/i.test(line));
}

function scoreOf(lines: readonly Line[]): number {
  const scores = lines.slice(0, HEADER_LINES).map((header, position) => {
    if (header.width < 2 || header.doubtful) return Number.NEGATIVE_INFINITY;
    const support = lines.slice(position).reduce((sum, line) => sum + supportFrom(line, header.width), 0);
    // Title lines are allowed, but the fewer it takes, the better. So is a wider header.
    return support - position / 2 + Math.min(header.width, 50) / 1000;
  });
  return Math.max(...scores);
}

function supportFrom({ width, doubtful }: Line, headerWidth: number): number {
  if (width === 1) return -1;
  if (doubtful) return 0;
  // Some programs leave out a row's last empty fields, or end it with one separator too many.
  return width === headerWidth ? 1 : 0.5;
}
