/** By fault code. The pane offers the same remedies as buttons, so the messages name no flag. */
const FLAGS_THAT_SETTLE: Readonly<Record<string, string>> = {
  conflict: '--conflicts mine|theirs',
  'ambiguous-number': '--decimal-mark point|comma',
  'mixed-date-order': '--date-order day-first|month-first',
  'already-recorded': '--overwrite',
  'unknown-sheet': '--table, --mapping',
  'ambiguous-sheet': '--table',
  'missing-column': '--mapping',
  'wrong-encoding': '--encoding windows-1252',
  'no-known-columns': '--mapping',
};

export function withFlags<Note extends { code: string; message: string }>(note: Note): Note {
  const flags = FLAGS_THAT_SETTLE[note.code];
  return flags ? { ...note, message: `${note.message} (${flags})` } : note;
}
