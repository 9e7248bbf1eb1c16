import { wording } from '../text/wording.js';

export const FIELDS = wording(
  (n) => ({
    notANumber: (example: string) => `Escriba un número, como ${example}.`,
    notWhole: 'Escriba un número entero.',
    choose: 'Elija…',
    unspecified: 'Sin indicar',
    searchIn: (table: string) => `Buscar en ${table}`,
    showOptions: 'Mostrar las opciones',
    noMatch: 'Nada coincide.',
    more: (count: number) => `Hay ${n(count)} más: siga escribiendo.`,
  }),
  (n) => ({
    notANumber: (example) => `Type a number, such as ${example}.`,
    notWhole: 'Type a whole number.',
    choose: 'Choose…',
    unspecified: 'Not given',
    searchIn: (table) => `Search ${table}`,
    showOptions: 'Show the options',
    noMatch: 'Nothing matches.',
    more: (count) => `There are ${n(count)} more: keep typing.`,
  }),
);
