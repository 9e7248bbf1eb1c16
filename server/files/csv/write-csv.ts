// The other separators are quoted too, so that no reader takes one of them for the file's own.
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$/;

function field(value: string): string {
  return NEEDS_QUOTES.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

/** Text that looks like a formula must already have been through `guardText`. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  let lines = '';
  for (const row of rows) lines += `${row.map(field).join(',')}\r\n`;
  return lines;
}
