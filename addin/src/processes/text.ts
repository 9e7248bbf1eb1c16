import { wording } from '../text/wording.js';

export const PROCESSES = wording(
  () => ({
    title: 'Procesos',
    help: 'Cambios que Planilla calcula por usted. Verá el resultado antes de guardarlo.',
    find: 'Buscar un proceso',
    preview: 'Ver qué cambiará',
    none: 'Ninguno',
    noneSaved: 'Todavía no hay ninguno. Puede guardar estas opciones al final del formulario.',
    keep: 'Guardar estas opciones',
    code: 'Código',
    name: 'Nombre',
    saveNew: 'Guardar como nuevo',
    update: (code: string) => `Actualizar «${code}»`,
    wasSaved: (code: string, table: string) => `«${code}» quedó guardado en ${table}.`,
  }),
  () => ({
    title: 'Processes',
    help: 'Changes that Planilla works out for you. You see the result before it is saved.',
    find: 'Find a process',
    preview: 'See what will change',
    none: 'None',
    noneSaved: 'There are none yet. You can save these options at the end of the form.',
    keep: 'Save these options',
    code: 'Code',
    name: 'Name',
    saveNew: 'Save as new',
    update: (code) => `Update "${code}"`,
    wasSaved: (code, table) => `"${code}" was saved in ${table}.`,
  }),
);
