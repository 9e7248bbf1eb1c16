import { wording } from '../text/wording.js';

export const REPORTS = wording(
  () => ({
    title: 'Informes',
    help: 'Consultas sobre sus datos. No cambian nada.',
    find: 'Buscar un informe',
    parameters: 'Opciones',
    show: 'Ver el informe',
    pull: 'Traer a una hoja nueva',
    refresh: (sheet: string) => `Actualizar «${sheet}»`,
    textFile: 'Archivo de texto',
    fillFirst: 'Complete las opciones para ver el informe',
    noRows: 'No hay datos con esas opciones',
  }),
  () => ({
    title: 'Reports',
    help: 'Questions about your data. They change nothing.',
    find: 'Find a report',
    parameters: 'Options',
    show: 'Show the report',
    pull: 'Pull into a new sheet',
    refresh: (sheet) => `Refresh "${sheet}"`,
    textFile: 'Text file',
    fillFirst: 'Fill in the options to see the report',
    noRows: 'There is no data with those options',
  }),
);
