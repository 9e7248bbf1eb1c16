// A spreadsheet runs a CSV value that starts like a formula. An apostrophe in front makes it text.
// Text that already starts with apostrophes gets one more, so that the two can be told apart.

const LOOKS_LIKE_A_FORMULA = /^'*[=+\-@\t\r]/;

export function guardText(text: string): string {
  return LOOKS_LIKE_A_FORMULA.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && LOOKS_LIKE_A_FORMULA.test(text) ? text.slice(1) : text;
}
