import { wording } from '../text/wording.js';

export const PANE = wording(
  (n) => ({
    title: 'Este libro',
    editing: 'Excel espera: termine de editar la celda con Entrar o Esc.',
    noTables: 'Este libro todavía no tiene tablas',
    noTablesHelp: 'Traiga una, edítela como cualquier hoja y revise cada cambio antes de guardarlo.',
    pullOne: 'Traer una tabla',
    noActive: 'La hoja activa no tiene una tabla de Planilla. Elija una de este libro.',
    otherTables: 'Tablas de este libro',
    sheet: (name: string) => `Hoja «${name}»`,
    review: 'Revisar cambios',
    refresh: 'Actualizar',
    readOnly: 'Puede consultar esta tabla, pero no modificarla.',
    unreadable: 'Su usuario no tiene permiso para ver esta tabla.',
    ofCompany: (company: string) => `Esta tabla es de otra empresa: ${company}.`,
    switchCompany: 'Cambiar a esa empresa',
    noAccess: 'Su usuario no tiene acceso a ella.',
    pulled: (rows: number) => `${rows === 1 ? 'Se trajo' : 'Se trajeron'} ${n(rows, 'fila', 'filas')}.`,
    upToDate: (sheet: string) => `«${sheet}» está al día`,
    refreshed: {
      updated: (rows: number) => n(rows, 'fila actualizada', 'filas actualizadas'),
      added: (rows: number) => n(rows, 'fila agregada', 'filas agregadas'),
      removed: (rows: number) => n(rows, 'fila quitada', 'filas quitadas'),
      unsent: (rows: number) => `${n(rows, 'fila conserva', 'filas conservan')} cambios sin enviar`,
      heldByFormulas: (rows: number) => `${n(rows, 'fila', 'filas')} sin actualizar por sus fórmulas`,
    },
    formulaNote: (header: string) =>
      `La fórmula de «${header}» da otro valor que el del servidor. Revise los cambios o quite la fórmula.`,
    cell: (address: string) => `Celda ${address}`,
    selectCell: 'Seleccione una celda de la tabla para ver su historial o buscar un código.',
    ownColumn: 'Esta columna es suya: Planilla no la envía ni la modifica.',
    newRow: 'Esta fila es nueva: todavía no tiene historial.',
    written: (code: string, address: string) => `Se escribió ${code} en ${address}.`,
    outsideExcel: 'Esta página es el panel de Excel',
    outsideExcelHelp:
      'No se pudo conectar con Excel. Si está en Excel, revise la conexión a Internet y vuelva a cargar.',
    openInBrowser: 'Abrir Planilla en el navegador',
  }),
  (n) => ({
    title: 'This workbook',
    editing: 'Excel is waiting: finish editing the cell with Enter or Esc.',
    noTables: 'This workbook has no tables yet',
    noTablesHelp: 'Pull one, edit it like any sheet, and review every change before it is saved.',
    pullOne: 'Pull a table',
    noActive: 'The active sheet has no Planilla table. Choose one from this workbook.',
    otherTables: 'Tables in this workbook',
    sheet: (name) => `Sheet "${name}"`,
    review: 'Review changes',
    refresh: 'Refresh',
    readOnly: 'You can read this table, but not change it.',
    unreadable: 'Your user may not see this table.',
    ofCompany: (company) => `This table belongs to another company: ${company}.`,
    switchCompany: 'Switch to that company',
    noAccess: 'Your user has no access to it.',
    pulled: (rows) => `${n(rows, 'row was', 'rows were')} pulled.`,
    upToDate: (sheet) => `"${sheet}" is up to date`,
    refreshed: {
      updated: (rows) => `${n(rows, 'row', 'rows')} updated`,
      added: (rows) => `${n(rows, 'row', 'rows')} added`,
      removed: (rows) => `${n(rows, 'row', 'rows')} removed`,
      unsent: (rows) => `${n(rows, 'row keeps', 'rows keep')} unsent edits`,
      heldByFormulas: (rows) => `${n(rows, 'row', 'rows')} held back by formulas`,
    },
    formulaNote: (header) =>
      `The formula under "${header}" gives another value than the server has. Review the changes or remove the formula.`,
    cell: (address) => `Cell ${address}`,
    selectCell: 'Select a cell of the table to see its history or look up a code.',
    ownColumn: 'This column is yours: Planilla neither sends nor changes it.',
    newRow: 'This row is new: it has no history yet.',
    written: (code, address) => `${code} was written in ${address}.`,
    outsideExcel: "This page is Excel's task pane",
    outsideExcelHelp:
      'Excel could not be reached. If you are in Excel, check the Internet connection and reload.',
    openInBrowser: 'Open Planilla in the browser',
  }),
);

export const PULL = wording(
  (n) => ({
    title: 'Traer una tabla',
    help: 'Llega a una hoja nueva, lista para editar.',
    pull: 'Traer a una hoja nueva',
    matching: (rows: number) =>
      rows === 0
        ? 'No hay filas: llegará la tabla vacía, para completar.'
        : `${rows === 1 ? 'Se traerá' : 'Se traerán'} ${n(rows, 'fila', 'filas')}.`,
    counting: 'Contando las filas…',
  }),
  (n) => ({
    title: 'Pull a table',
    help: 'It arrives in a new sheet, ready to edit.',
    pull: 'Pull into a new sheet',
    matching: (rows) =>
      rows === 0
        ? 'No rows: the table will arrive empty, to be filled in.'
        : `${n(rows, 'row', 'rows')} will be pulled.`,
    counting: 'Counting the rows…',
  }),
);
