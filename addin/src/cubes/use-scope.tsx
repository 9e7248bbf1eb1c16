// Which rows of a cube are wanted: its period, its companies and its filters.

import { type ReactNode, useState } from 'react';
import { foldCode } from '../../../server/values/text.js';
import type { CubeView, FieldView, StoredCubeView, Values } from '../api/contract.js';
import { type Company, useCompany } from '../app/company.js';
import { FieldInput } from '../fields/field-input.js';
import { applying, inWords, typedFrom, valuesOf } from '../fields/parameters.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { Section } from '../parts/section.js';
import { FilterList } from '../tables/filter-builder.js';
import { TABLES } from '../tables/text.js';
import { useFormats, useText } from '../text/wording.js';
import { Checks } from './checks.js';
import { cubeOperatorsFor, filtersIn, namesIn, readFilters } from './cube-filters.js';
import { CUBES } from './text.js';

const PERIOD = ['period', 'from', 'to'];
const EVERY_COMPANY = /^(?:all|todas)$/i;

export interface Scope {
  readonly inputs: ReactNode;
  /** Undefined while something cannot be read. */
  readonly values: Values | undefined;
}

const isStored = (cube: CubeView): cube is StoredCubeView => 'parts' in cube;

export const localOnly = (fields: readonly FieldView[]): FieldView[] => fields.filter(({ local }) => local);

/** The names of the values that a scope gives. */
export function scopeNames({ dimensions }: CubeView): string[] {
  return [...PERIOD, 'companies', 'filters', ...dimensions.map(({ name }) => name)];
}

/** Such as «Período: Este año · Cliente es C1». */
export function useScopeText(): (cube: CubeView, values: Readonly<Values>) => string {
  const formats = useFormats();
  const { operators } = useText(TABLES);
  return ({ parameters, dimensions }, values) => {
    const filters = filtersIn(dimensions, values, formats).map(({ field, operator, typed }) => {
      const dimension = dimensions.find(({ name }) => name === field);
      return `${dimension?.label} ${operators[operator]} ${formats.value(dimension, typed || null)}`.trim();
    });
    return [inWords(parameters, values, formats), ...filters].filter(Boolean).join(' · ');
  };
}

/** A stored cube gives all its companies unless some are named; any other, the one being worked on. */
function companiesOf(cube: CubeView, { companies, view }: Company): { offered: string[]; usual: string[] } {
  const offered = isStored(cube)
    ? cube.parts.map(({ company }) => company)
    : companies.map(({ code }) => code);
  return { offered, usual: isStored(cube) ? offered : [view.code] };
}

export function useScope(cube: CubeView, first: Readonly<Values>): Scope {
  const text = useText(CUBES);
  const { filters: filtersTitle } = useText(TABLES);
  const formats = useFormats();
  const layout = useLayout();
  const company = useCompany();
  const dimensions = localOnly(cube.dimensions);
  const periodFields = cube.parameters.filter(({ name }) => PERIOD.includes(name));
  const { offered, usual } = companiesOf(cube, company);
  const [typed, setTyped] = useState(() => typedFrom(periodFields, first, formats));
  const [filters, setFilters] = useState(() => filtersIn(dimensions, first, formats));
  const [companies, setCompanies] = useState(() => {
    const named = namesIn(first.companies).map(foldCode);
    if (named.length === 0) return usual;
    return offered.filter(
      (code) => EVERY_COMPANY.test(String(first.companies)) || named.includes(foldCode(code)),
    );
  });

  // A period stands in place of the dates, so choosing one clears the other.
  function changePeriod(name: string, next: string): void {
    setTyped((now) => (name === 'period' ? { period: next } : { ...now, period: '', [name]: next }));
  }

  const period = applying(periodFields, typed, formats);
  const dates = valuesOf(period);
  const filtered = readFilters(dimensions, filters, formats);
  // A setup's companies hold unless others are named.
  const areUsual = companies.join() === usual.join() && !first.companies;
  const isSound = dates && filtered.values && (companies.length > 0 || offered.length === 0);
  const options = offered.map((code) => ({
    name: code,
    label: company.companies.find((each) => each.code === code)?.name ?? code,
  }));

  const inputs = (
    <>
      <div className={layout.columns}>
        {period.map(({ field, typed: shown }) => (
          <FieldInput
            key={field.name}
            field={field}
            typed={shown}
            onChange={(next) => changePeriod(field.name, next)}
          />
        ))}
      </div>
      {offered.length > 1 && (
        <Section
          title={text.companies}
          fold={companies.length === 0 ? 'open' : 'closed'}
          glance={options.flatMap(({ name, label }) => (companies.includes(name) ? label : [])).join(', ')}
        >
          <Checks label={text.companies} options={options} chosen={companies} onChange={setCompanies} />
        </Section>
      )}
      <Section title={filtersTitle}>
        <FilterList
          fields={dimensions}
          filters={filters}
          operatorsOf={cubeOperatorsFor}
          onChange={setFilters}
        />
        {filtered.clash && <Notice intent="error">{text.listOrRange(filtered.clash.label)}</Notice>}
      </Section>
    </>
  );
  const ofCompanies: Values = areUsual ? {} : { companies: companies.join(',') };
  return { inputs, values: isSound ? { ...dates, ...ofCompanies, ...filtered.values } : undefined };
}
