import { wording } from '../text/wording.js';

export const FUNCTIONS = wording(
  () => ({
    title: 'Funciones de hoja',
    help: 'Fórmulas que traen datos de Planilla a cualquier celda.',
    notes:
      'Los argumentos entre corchetes son opcionales. Si una celda muestra #N/D, selecciónela para ver el motivo.',
    arguments: (name: string) => `Argumentos de ${name}`,
    example: 'Ejemplo',
    inCell: (argument: string, cell: string) => `${argument} en ${cell}`,
    otherName: (name: string) => `En inglés: ${name}`,
    recalculate: 'Recalcular',
    recalculated: 'Las fórmulas se están calculando con los datos de ahora.',
    signedOut: 'Abra el panel de Planilla e inicie sesión.',
    noCompany: 'Abra el panel de Planilla y elija una empresa.',
    expired: 'Su sesión venció. Abra el panel de Planilla e ingrese de nuevo.',
    offline: 'No hay conexión con el servidor de Planilla. Revise la red y pulse Recalcular.',
    otherCompany: (company: string) =>
      `Este libro es de la empresa ${company}, y su usuario no tiene acceso a ella. Pídalo a un administrador.`,
  }),
  () => ({
    title: 'Worksheet functions',
    help: "Formulas that bring Planilla's data into any cell.",
    notes: 'Arguments in brackets are optional. If a cell shows #N/A, select it to see why.',
    arguments: (name) => `Arguments of ${name}`,
    example: 'Example',
    inCell: (argument, cell) => `${argument} in ${cell}`,
    otherName: (name) => `In Spanish: ${name}`,
    recalculate: 'Recalculate',
    recalculated: 'The formulas are being calculated with the latest data.',
    signedOut: 'Open the Planilla pane and sign in.',
    noCompany: 'Open the Planilla pane and choose a company.',
    expired: 'Your session has expired. Open the Planilla pane and sign in again.',
    offline: 'The Planilla server cannot be reached. Check the network and press Recalculate.',
    otherCompany: (company) =>
      `This workbook belongs to company ${company}, and your user has no access to it. Ask an administrator.`,
  }),
);

export const DETAIL = wording(
  () => ({
    offer: 'Ver el detalle',
    cell: (address: string) => `Celda ${address}`,
    title: (address: string) => `Detalle de ${address}`,
    which: 'La fórmula tiene varios saldos. Elija cuál ver',
    total: 'Total',
    rows: 'Movimientos',
    count: (count: string) => (count === '1' ? '1 movimiento' : `${count} movimientos`),
    none: 'No hay movimientos con estos argumentos.',
    toSheet: 'Traer a una hoja nueva',
    stale: (shown: string) => `La celda muestra ${shown}: los datos cambiaron desde que se calculó.`,
    unresolved:
      'Excel no llegó a calcular los argumentos de esta fórmula. Revise si alguno da error, o póngalos en celdas aparte y use esas celdas.',
    otherCompany: (company: string) =>
      `Las fórmulas de este libro son de la empresa ${company}. Cambie a esa empresa para ver el detalle.`,
  }),
  () => ({
    offer: 'See the detail',
    cell: (address) => `Cell ${address}`,
    title: (address) => `Detail of ${address}`,
    which: 'The formula has several balances. Choose which to see',
    total: 'Total',
    rows: 'Rows',
    count: (count) => (count === '1' ? '1 row' : `${count} rows`),
    none: 'There are no rows for these arguments.',
    toSheet: 'Pull into a new sheet',
    stale: (shown) => `The cell shows ${shown}: the data has changed since it was calculated.`,
    unresolved:
      "Excel did not work out this formula's arguments. Check whether one gives an error, or put them in cells of their own and use those.",
    otherCompany: (company) =>
      `This workbook's formulas are of company ${company}. Switch to that company to see the detail.`,
  }),
);
