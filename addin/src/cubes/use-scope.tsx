// Which rows of a cube are wanted: its period, its companies and its filters.

import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { groupBy } from '../../../server/values/batches.js';
import { foldCode } from '../../../server/values/text.js';
import type { CubeView, FieldView, StoredCubeView, Values } from '../api/contract.js';
import { type Company, useCompany } from '../app/company.js';
import { FieldInput } from '../fields/field-input.js';
import { applying, inWords, typedFrom, valuesOf } from '../fields/parameters.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { Section } from '../parts/section.js';
import { FilterList } from '../tables/filter-builder.js';
import type { Filter } from '../tables/filters.js';
import { TABLES } from '../tables/text.js';
import { useFormats, useText } from '../text/wording.js';
import { isTime } from './chart-plan.js';
import { Checks } from './checks.js';
import { cubeOperatorsFor, filteredBy, filtersIn, namesIn, readFilters } from './cube-filters.js';
import { CUBES } from './text.js';

const PERIOD = ['period', 'from', 'to'];
const OF_COMPANIES = ['company', 'branch', 'booksCurrency'];
const EVERY_COMPANY = /^(?:all|todas)$/i;

export interface Scope {
  readonly inputs: ReactNode;
  /** Undefined while something cannot be read. */
  readonly values: Values | undefined;
}

const isStored = (cube: CubeView): cube is StoredCubeView => 'parts' in cube;

/** Those of the company's country. The ones that tell companies apart are seldom wanted, and go last. */
export function offeredFields(fields: readonly FieldView[]): FieldView[] {
  const place = ({ name }: FieldView): number => Number(OF_COMPANIES.includes(name));
  return fields.filter(({ local }) => local).sort((a, b) => place(a) - place(b));
}

/** Whether a scope gives the value of this name. */
export function isOfScope({ dimensions }: CubeView, name: string): boolean {
  return [...PERIOD, 'companies', 'filters'].includes(name) || filteredBy(dimensions, name) !== undefined;
}

/** Such as «Período: Este año · Cliente es C1, C2». */
export function useScopeText(): (cube: CubeView, values: Readonly<Values>) => string {
  const formats = useFormats();
  const { operators } = useText(TABLES);
  const { everyCompany } = useText(CUBES);
  return ({ parameters, dimensions }, values) => {
    const dimensionOf = ({ field }: Filter): FieldView | undefined =>
      dimensions.find(({ name }) => name === field);
    const alike = groupBy(
      filtersIn(dimensions, values, formats),
      (filter) => `${dimensionOf(filter)?.label} ${operators[filter.operator]}`,
    );
    const filters = [...alike].map(([test, own]) => {
      const wanted = own.map((filter) => formats.value(dimensionOf(filter), filter.typed || null));
      return `${test} ${wanted.join(', ')}`.trim();
    });
    const said = EVERY_COMPANY.test(String(values.companies))
      ? { ...values, companies: everyCompany }
      : values;
    return [inWords(parameters, said, formats), ...filters].filter(Boolean).join(' · ');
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
  // The period has its own inputs, so a new filter starts on something else.
  const dimensions = offeredFields(cube.dimensions).sort((a, b) => Number(isTime(a)) - Number(isTime(b)));
  const periodFields = cube.parameters.filter(({ name }) => PERIOD.includes(name));
  const { offered, usual } = companiesOf(cube, company);
  const [typed, setTyped] = useState(() => typedFrom(periodFields, first, formats));
  const [filters, setFilters] = useState(() => filtersIn(dimensions, first, formats));
  const [companies, setCompanies] = useState(() => {
    const codes = namesIn(first.companies).map(foldCode);
    if (codes.length === 0) return usual;
    return offered.filter(
      (code) => EVERY_COMPANY.test(String(first.companies)) || codes.includes(foldCode(code)),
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
          fold="closed"
          glance={options.flatMap(({ name, label }) => (companies.includes(name) ? label : [])).join(', ')}
        >
          <Button className={layout.start} size="small" onClick={() => setCompanies(offered)}>
            {text.tickAll}
          </Button>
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
  const named = offered.length > 1 && companies.length === offered.length ? 'all' : companies.join(',');
  const ofCompanies: Values = areUsual ? {} : { companies: named };
  return { inputs, values: isSound ? { ...dates, ...ofCompanies, ...filtered.values } : undefined };
}
