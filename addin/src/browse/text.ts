import { wording } from '../text/wording.js';

export const BROWSE = wording(
  (n) => ({
    tables: 'Tablas',
    homeHelp: 'Abra una tabla para consultarla o descargarla.',
    homeHelpWriting:
      'Descargue una tabla, edítela en Excel y suelte aquí el archivo: verá cada cambio antes de guardarlo.',
    addIn: 'Para trabajar sin salir de Excel, instale el complemento:',
    manifest: 'descargue el manifiesto',
    addInSteps: 'y cárguelo en Inicio › Complementos › Mis complementos › Cargar mi complemento.',
    excel: 'Descargar Excel',
    csv: 'CSV',
    csvLabel: 'Descargar CSV',
    upload: 'Subir un archivo',
    noRows: 'Esta tabla está vacía',
    noRowsHelp: 'Descargue el libro, complételo y súbalo.',
    noMatch: 'Ninguna fila coincide',
    clear: 'Quitar la búsqueda y los filtros',
    hint: 'Doble clic o Entrar en una celda muestra su historial.',
    capped: (rows: number) => `Se muestran las primeras ${n(rows)}: busque o filtre para ver el resto.`,
  }),
  (n) => ({
    tables: 'Tables',
    homeHelp: 'Open a table to read or download it.',
    homeHelpWriting:
      'Download a table, edit it in Excel and drop the file here: you see every change before it is saved.',
    addIn: 'To work without leaving Excel, install the add-in:',
    manifest: 'download the manifest',
    addInSteps: 'and load it under Home › Add-ins › My Add-ins › Upload My Add-in.',
    excel: 'Download Excel',
    csv: 'CSV',
    csvLabel: 'Download CSV',
    upload: 'Upload a file',
    noRows: 'This table is empty',
    noRowsHelp: 'Download the workbook, fill it in and upload it.',
    noMatch: 'No row matches',
    clear: 'Clear the search and the filters',
    hint: 'Double-click a cell, or press Enter, to see its history.',
    capped: (rows) => `The first ${n(rows)} are shown: search or filter to see the rest.`,
  }),
);
