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
    refreshAll: 'Actualizar todo el libro',
    allUpToDate: (count: number, sheets: string) =>
      `${n(count, 'hoja está', 'hojas están')} al día: ${sheets}.`,
    notRefreshed: (sheet: string) => `No se pudo actualizar «${sheet}»`,
    ofOtherCompanies: (sheets: string) =>
      `Quedan sin actualizar por ser de otra empresa: ${sheets}. Cambie de empresa y actualice de nuevo.`,
    stalePivots: (sheets: string) =>
      `Excel no pudo actualizar la tabla dinámica de «${sheets}», que sigue con las cifras anteriores. Quite la protección de la hoja o haga lugar a su alrededor, y actualice de nuevo.`,
    addedColumns: (headers: string) => `Columnas nuevas: ${headers}.`,
    goneColumns: (headers: string) =>
      `Estas columnas ya no existen en el servidor, y no se envían: ${headers}.`,
    lostNotes: (rows: number) =>
      `Se perdió lo que usted había anotado junto a ${n(rows, 'fila que cambió', 'filas que cambiaron')}.`,
    shortcuts: 'Accesos directos',
    changeOptions: 'Cambiar opciones',
    preview: 'Vista previa',
    previewHelp: 'Muestra lo que iba a cambiar cuando se escribió. Editarla no cambia nada.',
    previewExpired: 'El cálculo de esta vista previa ya no está disponible.',
    selectRow: 'Seleccione una fila de la hoja para ver su cálculo.',
    selectedRow: 'Fila seleccionada',
    noSteps: 'Esta fila no tiene un cálculo para mostrar.',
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
    refreshAll: 'Refresh the whole workbook',
    allUpToDate: (count, sheets) => `${n(count, 'sheet is', 'sheets are')} up to date: ${sheets}.`,
    notRefreshed: (sheet) => `"${sheet}" could not be refreshed`,
    ofOtherCompanies: (sheets) =>
      `Not refreshed, being of another company: ${sheets}. Switch company and refresh again.`,
    stalePivots: (sheets) =>
      `Excel could not refresh the PivotTable in "${sheets}", which still shows the old figures. Unprotect the sheet or make room around it, and refresh again.`,
    addedColumns: (headers) => `New columns: ${headers}.`,
    goneColumns: (headers) => `These columns are no longer on the server, and are not sent: ${headers}.`,
    lostNotes: (rows) => `What you had noted beside ${n(rows, 'row', 'rows')} that changed was lost.`,
    shortcuts: 'Shortcuts',
    changeOptions: 'Change options',
    preview: 'Preview',
    previewHelp: 'It shows what was going to change when it was written. Editing it changes nothing.',
    previewExpired: 'The working of this preview is no longer available.',
    selectRow: 'Select a row of the sheet to see its working.',
    selectedRow: 'Selected row',
    noSteps: 'This row has no working to show.',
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
    shape: 'Forma',
    list: 'Listado',
    grid: 'Grilla',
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
    shape: 'Shape',
    list: 'List',
    grid: 'Grid',
    counting: 'Counting the rows…',
  }),
);
