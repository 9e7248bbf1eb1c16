// Names and colours that a workbook written by the server and one filled by the add-in share.

/** Hidden. Column A holds one binding a row, as JSON. */
export const BINDINGS_SHEET = '_planilla';

/** Hidden. One drop-down a column: its name in row 1 and its values below. */
export const LISTS_SHEET = '_listas';

export const HELP_SHEET = { es: 'Ayuda', en: 'Help' } as const;

export const PREVIEW_SHEET = { es: 'Vista previa', en: 'Preview' } as const;

export const ACTION = '_action';
export const STATUS = '_status';
export const VERSION = '_version';

export const TABLE_STYLE = 'TableStyleLight1';

/** RGB, without the `#`. */
export const COLOURS = {
  header: 'DDEBE3',
  headerText: '14402A',
  requiredHeader: '107C41',
  requiredHeaderText: 'FFFFFF',
  readOnlyHeader: 'E6E6E6',
  readOnlyText: '595959',
  fault: 'FDD9D7',
  warning: 'FFF1C2',
} as const;
