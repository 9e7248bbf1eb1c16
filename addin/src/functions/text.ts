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
