import { Field, makeStyles, mergeClasses, Select } from '@fluentui/react-components';
import { CubeRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { FileFormat } from '../api/company-api.js';
import type { CrossTable, CubeView, FieldView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { CrossChart } from '../cubes/cross-chart.js';
import { CrossGrid } from '../cubes/cross-grid.js';
import { crossViewOf } from '../cubes/cross-view.js';
import { fieldNamed, namesIn } from '../cubes/cube-filters.js';
import { CUBES } from '../cubes/text.js';
import { offeredFields, useScope, useScopeText } from '../cubes/use-scope.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Empty, Loaded, TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useLoad, useSettled } from '../parts/use-load.js';
import { useFormats, useText } from '../text/wording.js';
import { DownloadButtons } from './download-buttons.js';

const TYPING_MS = 400;

const useStyles = makeStyles({
  axes: { gridTemplateColumns: 'repeat(auto-fill, minmax(min(200px, 45%), 1fr))' },
  waiting: { opacity: 0.5, transitionProperty: 'opacity', transitionDelay: '200ms' },
});

/** Each is a field's name, or empty. */
type Axes = Record<'rows' | 'thenBy' | 'columns' | 'measure', string>;

function firstAxes({ pivot, dimensions, measures }: CubeView, first: Readonly<Values>): Axes {
  const given = (name: string, fields: readonly FieldView[]): string[] =>
    namesIn(first[name]).flatMap((each) => fieldNamed(fields, each)?.name ?? []);
  const arranged = given('rows', dimensions).length > 0;
  const [rows = '', thenBy = ''] = arranged ? given('rows', dimensions) : pivot.rows;
  const columns = (arranged ? given('columns', dimensions) : pivot.columns).at(-1) ?? '';
  return { rows, thenBy, columns, measure: given('measures', measures)[0] ?? pivot.measures[0] ?? '' };
}

/** A dimension taken from another axis changes places with the one that it replaces. */
function withAxis(axes: Axes, changed: keyof Axes, name: string): Axes {
  const other = (['rows', 'thenBy', 'columns'] as const).find((axis) => name !== '' && axes[axis] === name);
  const next = { ...axes, ...(other && { [other]: axes[changed] }), [changed]: name };
  if (next.rows !== '') return next;
  return next.thenBy === ''
    ? { ...next, rows: name, columns: '' }
    : { ...next, rows: next.thenBy, thenBy: '' };
}

export function CubeScreen({ cube, first }: { cube: CubeView; first: Readonly<Values> }): ReactNode {
  const text = useText(CUBES);
  const layout = useLayout();
  const styles = useStyles();
  const { api, revision } = useCompany();
  const describe = useScopeText();
  const scope = useScope(cube, first);
  const download = useDownload();
  const [axes, setAxes] = useState(() => firstAxes(cube, first));
  const rows = [axes.rows, axes.thenBy].filter(Boolean).join(',');
  const arrangement = { rows, ...(axes.columns && { columns: axes.columns }), measures: axes.measure };
  const settled = useSettled(JSON.stringify(scope.values ?? null), TYPING_MS);
  const cross = useLoad([cube.name, arrangement, settled, revision], async (signal) => {
    const values: Values | null = JSON.parse(settled);
    return values && api.crossTable(cube.name, { ...values, ...arrangement }, signal);
  });

  function save(format: FileFormat): void {
    const dimensions = [rows, axes.columns].filter(Boolean).join(',');
    const parameters = { ...scope.values, ...arrangement, dimensions };
    download.save((signal) => api.cubeWorkbook(cube.name, parameters, format, signal));
  }

  const picker = (axis: keyof Axes, fields: readonly FieldView[], optional = false): ReactNode => (
    <Field label={text[axis]}>
      <Select
        className={layout.input}
        value={axes[axis]}
        onChange={(_, { value }) => setAxes(withAxis(axes, axis, value))}
      >
        {optional && <option value="">{text.none}</option>}
        {offeredFields(fields).map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );

  const actions = <DownloadButtons busy={download.running || !scope.values} onSave={save} />;
  return (
    <Screen wide title={cube.label} subtitle={cube.help} actions={actions}>
      <TaskStatus task={download} />
      <div className={mergeClasses(layout.columns, styles.axes)}>
        {picker('rows', cube.dimensions)}
        {picker('thenBy', cube.dimensions, true)}
        {picker('columns', cube.dimensions, true)}
        {picker('measure', cube.measures)}
      </div>
      <Section
        title={text.periodAndFilters}
        fold="closed"
        glance={scope.values ? describe(cube, scope.values) || text.everything : text.unfinished}
      >
        {scope.inputs}
      </Section>
      <div className={mergeClasses(layout.stack, cross.loading && styles.waiting)} aria-busy={cross.loading}>
        <Loaded load={cross}>{(table) => table && <Result cube={cube} table={table} />}</Loaded>
      </div>
    </Screen>
  );
}

function Result({ cube, table }: { cube: CubeView; table: CrossTable }): ReactNode {
  const text = useText(CUBES);
  const formats = useFormats();
  const layout = useLayout();
  if (table.rowKeys.length === 0) return <Empty icon={<CubeRegular />} title={text.noRows} />;
  const view = crossViewOf(cube, table, formats, text.blank);
  const measure = table.currency ? `${view.measure.label} (${table.currency})` : view.measure.label;
  const caption = text.caption(
    measure,
    [...view.down, ...view.across].map(({ label }) => label),
  );
  return (
    <>
      <h2 className={layout.heading} aria-live="polite">
        {caption}
      </h2>
      <CrossChart view={view} caption={caption} />
      <CrossGrid key={caption} view={view} caption={caption} />
    </>
  );
}
