import { catalogView } from '../../changes/catalog-view.js';
import type { CatalogView, FieldView } from '../../contract/catalog.js';
import { listCompanies } from '../../store/companies.js';
import { type Language, say } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { chosenCompany, withStore } from '../operator.js';
import { aligned, print, printJson, wantsJson } from '../terminal.js';
import { wrongUsage } from '../usage.js';

const KINDS = {
  tables: say('Tablas', 'Tables'),
  processes: say('Procesos', 'Processes'),
  reports: say('Informes', 'Reports'),
  cubes: say('Cubos', 'Cubes'),
  functions: say('Funciones', 'Functions'),
} as const;

function listing(view: CatalogView, language: Language): string[] {
  return Object.entries(KINDS).flatMap(([kind, title]) => {
    const items = view[kind as keyof CatalogView];
    return items.length > 0
      ? [
          title[language],
          ...aligned(
            items.map(({ name, label }) => [name, label]),
            '  ',
          ),
        ]
      : [];
  });
}

function fieldLines(fields: readonly FieldView[]): string[] {
  const kindOf = ({ references, choices, type }: FieldView): string =>
    references ? `→ ${references}` : (choices?.map(({ id }) => id).join('|') ?? type);
  return aligned(
    fields.map((field) => [field.name + (field.required ? ' *' : ''), field.label, kindOf(field)]),
    '  ',
  );
}

export function showCatalog(invocation: Invocation): Promise<number> {
  return withStore(invocation, async ({ store, catalog, language, actor }) => {
    const country = chosenCompany(invocation, await store.read(listCompanies))?.country ?? 'AR';
    const view = catalogView(catalog, country, language, actor);
    const [name] = invocation.operands;
    const item = Object.values(view)
      .flat()
      .find((each) => each.name === name);
    if (name !== undefined && !item) {
      throw wrongUsage(
        `«${name}» no está en el catálogo. Consulte «planilla catalog».`,
        `"${name}" is not in the catalog. See "planilla catalog".`,
      );
    }
    if (wantsJson(invocation)) printJson(item ?? view);
    else if (!item) print(listing(view, language));
    else {
      const { fields = [], parameters = [] } = item as { fields?: FieldView[]; parameters?: FieldView[] };
      print([`${item.label}: ${item.help}`, ...fieldLines(parameters.length > 0 ? parameters : fields)]);
      if ('dimensions' in item) {
        print([
          say('Dimensiones, que también filtran', 'Dimensions, which also filter')[language],
          ...fieldLines(item.dimensions),
        ]);
        print([say('Medidas', 'Measures')[language], ...fieldLines(item.measures)]);
      }
    }
    return DONE;
  });
}
