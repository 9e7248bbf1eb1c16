// What the feed offers: each cube in full detail, and each stored cube.

import type { Cube } from '../../catalog/cube.js';
import type { ScalarField } from '../../catalog/table.js';
import { type OpenCompany, openCompany, readableCompanies } from '../../changes/companies.js';
import type { Desk } from '../../changes/desk.js';
import { readableStoredCubes } from '../../changes/stored-cubes.js';
import { escapeAttribute } from '../../files/xml/escapes.js';
import type { Language } from '../../values/language.js';

/** The key of every entity set. */
export const ROW = 'row';

export interface EntitySet {
  readonly name: string;
  readonly cube: Cube;
  readonly companies: readonly OpenCompany[];
  /** Differs whenever its rows may. */
  readonly version: string;
}

const setNameOf = ({ name }: Cube): string => name.replaceAll('-', '_');

const changesetsOf = (companies: readonly OpenCompany[]): number[][] =>
  companies.map(({ desk }) => [desk.company.id, desk.company.lastChangeset]);

/** Of the desk's company, or of all that the visitor may read. */
export async function entitySets(desk: Desk, allCompanies: boolean): Promise<EntitySet[]> {
  const visible = allCompanies ? await readableCompanies(desk, {}) : [await openCompany(desk)];
  const live = desk.catalog.cubes.flatMap((cube) => {
    const companies = visible.filter((company) => company.desk.actor.may('read', cube));
    const version = JSON.stringify(changesetsOf(companies));
    return companies.length > 0 ? { name: setNameOf(cube), cube, companies, version } : [];
  });
  const stored = (await readableStoredCubes(desk))
    .filter(({ members }) => allCompanies || members.some((member) => member.desk === desk))
    .map(({ row, cube, members, parts }) => ({
      name: setNameOf(cube),
      cube,
      companies: members,
      version: JSON.stringify([row.table_name, parts, changesetsOf(members)]),
    }));
  return [...live, ...stored];
}

export function fieldsOf({ dimensions, measures }: Pick<Cube, 'dimensions' | 'measures'>): ScalarField[] {
  return [...dimensions, ...measures].map(({ field }) => field);
}

function typeOf(field: ScalarField): string {
  // Without a scale, a decimal is taken to have no places.
  if (field.type === 'decimal') return `Type="Edm.Decimal" Precision="19" Scale="${field.places}"`;
  const types = {
    integer: 'Int64',
    date: 'Date',
    boolean: 'Boolean',
    code: 'String',
    text: 'String',
    choice: 'String',
  };
  return `Type="Edm.${types[field.type]}"`;
}

const described = (text: string): string =>
  `<Annotation Term="Org.OData.Core.V1.Description" String="${escapeAttribute(text)}"/>`;

// Tells a client not to ask for what it must do itself.
const RESTRICTIONS = Object.entries({
  Sort: 'Sortable',
  Expand: 'Expandable',
  Search: 'Searchable',
  Insert: 'Insertable',
  Update: 'Updatable',
  Delete: 'Deletable',
}).map(
  ([term, property]) =>
    `<Annotation Term="Org.OData.Capabilities.V1.${term}Restrictions"><Record><PropertyValue Property="${property}" Bool="false"/></Record></Annotation>`,
);

const FILTERING = [
  '<Annotation Term="Org.OData.Capabilities.V1.FilterFunctions"><Collection>',
  ...['eq', 'ne', 'gt', 'ge', 'lt', 'le', 'and', 'or', 'not', 'in', 'contains', 'startswith', 'endswith'].map(
    (name) => `<String>${name}</String>`,
  ),
  '</Collection></Annotation>',
].join('');

const NOT_BY_KEY = `<Annotation Term="Org.OData.Capabilities.V1.FilterRestrictions"><Record><PropertyValue Property="NonFilterableProperties"><Collection><PropertyPath>${ROW}</PropertyPath></Collection></PropertyValue></Record></Annotation><Annotation Term="Org.OData.Capabilities.V1.IndexableByKey" Bool="false"/>`;

export function metadataXml(sets: readonly EntitySet[], language: Language): string {
  const types = sets.flatMap(({ name, cube }) => [
    `<EntityType Name="${name}_row">`,
    `<Key><PropertyRef Name="${ROW}"/></Key>`,
    `<Property Name="${ROW}" Type="Edm.Int64" Nullable="false"/>`,
    ...fieldsOf(cube).map(
      (field) =>
        `<Property Name="${field.name}" ${typeOf(field)}>${described(field.label[language])}</Property>`,
    ),
    '</EntityType>',
  ]);
  const container = sets.flatMap(({ name, cube }) => [
    `<EntitySet Name="${name}" EntityType="Planilla.${name}_row">`,
    described(cube.help[language]),
    ...RESTRICTIONS,
    NOT_BY_KEY,
    '</EntitySet>',
  ]);
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    // The two vocabularies are built into clients. A reference to them would name an outside host.
    '<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">',
    '<edmx:DataServices>',
    '<Schema Namespace="Planilla" xmlns="http://docs.oasis-open.org/odata/ns/edm">',
    ...types,
    '<EntityContainer Name="Cubes">',
    ...container,
    FILTERING,
    '</EntityContainer>',
    '</Schema>',
    '</edmx:DataServices>',
    '</edmx:Edmx>',
  ].join('\n');
}
