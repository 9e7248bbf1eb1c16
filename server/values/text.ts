// Printable Latin-1 with no space at its ends, which is nearly all text and needs no work.
const ALREADY_CLEAN = /^[!-~¡-ÿ](?:[ -~¡-ÿ]*[!-~¡-ÿ])?$/;
const MAY_CHANGE_CASE = /[^ -`]/;
const INVISIBLE_AT_THE_ENDS = /^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g;
// PostgreSQL cannot store NUL, and XML cannot carry most other control characters.
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]/gu;
const LONE_SURROGATES = /\p{Cs}/gu;

/** Text as it is stored: trimmed, in NFC, with one kind of space and of line break. */
export function cleanText(text: string): string {
  if (ALREADY_CLEAN.test(text)) return text;
  return text
    .replace(/\r\n?/g, '\n')
    .replace(CONTROL_CHARACTERS, '')
    .replace(LONE_SURROGATES, '\ufffd')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(INVISIBLE_AT_THE_ENDS, '')
    .normalize('NFC');
}

/** Codes compare without regard to case. Accents and leading zeros count. */
export function foldCode(code: string): string {
  // Most codes are in capitals already, and a copy of each would double their memory.
  return MAY_CHANGE_CASE.test(code) ? code.toUpperCase() : code;
}

/** Drops case and accents, for searching. */
export function foldAccents(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Drops case, accents, spacing and punctuation, for matching headers, labels and names. */
export function foldName(text: string): string {
  return foldAccents(text).replace(/[^\p{L}\p{N}]/gu, '');
}

/** The candidate that `typed` most likely meant, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = foldName(typed).slice(0, 60);
  let best: string | undefined;
  let bestDistance = Math.floor(wanted.length / 3) + 1;
  for (const candidate of candidates) {
    const folded = foldName(candidate);
    if (Math.abs(folded.length - wanted.length) >= bestDistance) continue;
    const distance = editDistance(wanted, folded);
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = (previous[column] ?? 0) + (from[row] === to[column] ? 0 : 1);
      const insert = (current[column] ?? 0) + 1;
      const remove = (previous[column + 1] ?? 0) + 1;
      current.push(Math.min(replace, insert, remove));
    }
    previous = current;
  }
  return previous[to.length] ?? 0;
}

/** A user's text, cut short enough to quote in a message. */
export function excerpt(text: string): string {
  const oneLine = text.replace(/\s+/g, ' ');
  return oneLine.length > 60 ? `${oneLine.slice(0, 57)}…` : oneLine;
}
