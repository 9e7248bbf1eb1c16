import type { Catalog } from '../catalog/catalog.js';
import { type Column, columnFor, columnsOf } from '../catalog/columns.js';
import type { Cube } from '../catalog/cube.js';
import { FORM_PARAMETERS } from '../catalog/cube-parameters.js';
import { appliesIn } from '../catalog/fields.js';
import type { Module } from '../catalog/module.js';
import { type Field, gridAxesOf, isLoadable, type Table } from '../catalog/table.js';
import type { CatalogView, CubeView, FieldView, TableView } from '../contract/catalog.js';
import { widthOf } from '../sheets/layout.js';
import type { Country } from '../values/countries.js';
import type { Language, Text } from '../values/language.js';
import type { Actor } from './actor.js';

/** The catalog as one reader sees it: in their language, without what they may not read or run. */
export function catalogView(
  catalog: Catalog,
  country: Country,
  language: Language,
  actor: Actor,
): CatalogView {
  const fieldView = (column: Column): FieldView => viewOf(column, country, language);
  const viewsOf = (fields: readonly Field[]): FieldView[] =>
    fields.map((field) => fieldView(columnFor(field, catalog.settings, country)));
  return {
    tables: catalog.modules.flatMap((module) =>
      module.tables
        .filter((table) => !table.linesOf && appliesIn(table, country) && actor.may('read', table))
        .map((table) => ({
          ...describe(module, table, language),
          aliases: [table.label.es, table.label.en, ...(table.aliases ?? [])],
          writable: isLoadable(table) && actor.may('write', table),
          kind: kindOf(table),
          printable: catalog.printouts.some((printout) => printout.table === table),
          grid: gridViewOf(table),
          createdOnDemand: table.createdOnDemand === true,
          fields: columnsOf(catalog, table, country).map(fieldView),
        })),
    ),
    processes: catalog.modules.flatMap((module) =>
      (module.processes ?? [])
        .filter((process) => appliesIn(process, country) && actor.may('write', process))
        .map((process) => ({
          ...describe(module, process, language),
          parameters: viewsOf(process.parameters),
          savedBy: process.savedBy ?? null,
          outside: process.outside === true,
        })),
    ),
    reports: catalog.modules.flatMap((module) =>
      (module.reports ?? [])
        .filter((report) => appliesIn(report, country) && actor.may('read', report))
        .map((report) => ({
          ...describe(module, report, language),
          parameters: viewsOf(report.parameters),
          fields: viewsOf(report.fields),
          textFile: report.textLayout !== undefined,
        })),
    ),
    cubes: catalog.modules.flatMap((module) =>
      (module.cubes ?? [])
        .filter((cube) => actor.may('read', cube))
        .map((cube) => cubeView(catalog, module, cube, country, language)),
    ),
    functions: catalog.modules.flatMap((module) =>
      (module.functions ?? []).map((each) => ({
        ...describe(module, each, language),
        names: each.label,
        detail: each.detail ?? null,
        parameters: viewsOf(each.parameters),
      })),
    ),
  };
}

function describe(module: Module, item: { name: string; label: Text; help: Text }, language: Language) {
  return {
    name: item.name,
    label: item.label[language],
    help: item.help[language],
    module: module.name,
    moduleLabel: module.label[language],
  };
}

export function cubeView(
  catalog: Catalog,
  module: Module,
  cube: Cube,
  country: Country,
  language: Language,
): CubeView {
  const view = (field: Field): FieldView =>
    viewOf(columnFor(field, catalog.settings, country), country, language);
  const { rows, columns, filters, measures, chart } = cube.pivot;
  return {
    ...describe(module, cube, language),
    parameters: cube.parameters.filter(({ name }) => FORM_PARAMETERS.includes(name)).map(view),
    dimensions: cube.dimensions.map(({ field, references }) => ({
      ...view(field),
      references: references?.name ?? null,
    })),
    measures: cube.measures.map(({ field }) => view(field)),
    suggested: [...cube.suggested],
    pivot: { rows: [...rows], columns: [...columns], filters: [...filters], measures: [...measures], chart },
  };
}

function kindOf(table: Table): TableView['kind'] {
  if (table.derived) return 'derived';
  return table.document ? 'document' : 'records';
}

function gridViewOf(table: Table): TableView['grid'] {
  const axes = gridAxesOf(table);
  return axes ? { across: axes.across.name, down: axes.down.target.name } : null;
}

function viewOf(column: Column, country: Country, language: Language): FieldView {
  const { field, scalar, lookup } = column;
  const choices = scalar.type === 'choice' ? Object.entries(scalar.choices) : undefined;
  return {
    name: column.name,
    label: column.label[language],
    help: (!lookup && field.help?.[language]) || null,
    type: scalar.type,
    references: field.type === 'reference' && !lookup ? field.target.name : null,
    choices:
      choices
        ?.filter(([, choice]) => appliesIn(choice, country))
        .map(([id, { label }]) => ({ id, label: label[language] })) ?? null,
    places: scalar.type === 'decimal' ? scalar.places : null,
    shownPlaces: scalar.type === 'decimal' ? (scalar.shown ?? 0) : null,
    default: lookup || typeof field.default === 'function' ? null : (field.default ?? null),
    key: column.isKey,
    required: column.required,
    readOnly: column.readOnly,
    local: column.local,
    line: column.table.linesOf !== undefined,
    group: field.group?.[language] ?? null,
    when: field.when
      ? { field: field.when.field, is: [...field.when.is], needed: field.when.needed === true }
      : null,
    width: widthOf(column, language),
  };
}
