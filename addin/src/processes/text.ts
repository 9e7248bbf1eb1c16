import { wording } from '../text/wording.js';

export const PROCESSES = wording(
  () => ({
    title: 'Procesos',
    help: 'Cambios que Planilla calcula por usted. Verá el resultado antes de guardarlo.',
    find: 'Buscar un proceso',
    preview: 'Ver qué cambiará',
  }),
  () => ({
    title: 'Processes',
    help: 'Changes that Planilla works out for you. You see the result before it is saved.',
    find: 'Find a process',
    preview: 'See what will change',
  }),
);
