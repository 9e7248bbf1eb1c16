// What Excel reads to learn the worksheet functions.

import type { SheetFunction } from '../catalog/sheet-function.js';
import { catalog } from '../modules/index.js';
import { LANGUAGES, type Language } from '../values/language.js';
import { foldAccents } from '../values/text.js';

function describe({ label, help, parameters, detail }: SheetFunction, language: Language): object {
  return {
    id: label[language],
    name: label[language],
    description: help[language],
    // Untyped, so that Excel passes each cell as it is and does not turn the code 00045 into 45.
    result: { type: 'any' },
    // So that the pane can tell which arguments Excel worked out for the selected cell.
    ...(detail && { options: { requiresAddress: true } }),
    parameters: parameters.map((field) => ({
      name: foldAccents(field.label[language]).replace(/\W+/g, '_'),
      description: (field.help ?? field.label)[language],
      type: 'any',
      optional: !field.required,
    })),
  };
}

/** Each function is registered under both its names, so a workbook works whatever Excel's language. */
export function functionMetadata(): object {
  return {
    functions: catalog.functions.flatMap((each) => LANGUAGES.map((language) => describe(each, language))),
  };
}
