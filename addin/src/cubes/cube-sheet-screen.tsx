import { Button, Checkbox, makeStyles, mergeClasses } from '@fluentui/react-components';
import { type ReactNode, useId, useState } from 'react';
import type { CubeView, FieldView, Values } from '../api/contract.js';
import { useNavigation } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import type { Sheets } from '../pane/sheets.js';
import { Actions } from '../parts/actions.js';
import { Form } from '../parts/form.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { TaskProgress } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import { Checks } from './checks.js';
import { CubeFailure } from './cube-failure.js';
import { fieldNamed, namesIn } from './cube-filters.js';
import { CUBES } from './text.js';
import { isOfScope, offeredFields, useScope } from './use-scope.js';

const useStyles = makeStyles({ boxes: { gap: 0, margin: '-4px 0 0 -8px' } });

interface CubeSheetScreenProps {
  sheets: Sheets;
  cube: CubeView;
  route: Extract<Route, { screen: 'cube' }>;
}

/** In Excel, a cube is a sheet of data and a sheet with its pivot. */
export function CubeSheetScreen({ sheets, cube, route: { into, values } }: CubeSheetScreenProps): ReactNode {
  const text = useText(CUBES);
  const { language } = useFormats();
  const layout = useLayout();
  const { start } = useNavigation();
  const first = into?.binding.parameters ?? values ?? {};
  const scope = useScope(cube, first);
  const shape = useShape(cube, first);
  const formId = useId();
  const task = useTask();

  const kept = Object.entries(first).filter(([name]) => !isOfScope(cube, name));
  const columns = into ? Object.fromEntries(kept) : shape.values;
  const parameters = scope.values && columns && { ...columns, ...scope.values };

  function write(): void {
    if (!parameters || task.running) return;
    task.run(async (watch) => {
      if (into) {
        const result = await sheets.refresh({ ...into, binding: { ...into.binding, parameters } }, watch);
        return start({ screen: 'home', refreshed: { sheet: into.sheet, result } });
      }
      const wanted = { view: 'cube', table: cube.name, selection: {}, parameters, language } as const;
      const { rows, pivot } = await sheets.pull(wanted, watch);
      start({ screen: 'home', pulled: rows, pivot });
    });
  }

  const footer = (
    <>
      <TaskProgress task={task} />
      <CubeFailure error={task.error} />
      <Actions>
        <Button
          appearance="primary"
          type="submit"
          form={formId}
          disabledFocusable={task.running || !parameters}
        >
          {into ? text.refresh(into.sheet) : text.pull}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen title={cube.label} subtitle={cube.help} footer={footer}>
      <Form id={formId} onSubmit={write}>
        {first.setup && <p className={layout.muted}>{text.followsSetup(String(first.setup))}</p>}
        {scope.inputs}
        {into ? <p className={layout.muted}>{text.sameColumns}</p> : shape.inputs}
      </Form>
    </Screen>
  );
}

const namesOf = (fields: readonly FieldView[]): string[] => fields.map(({ name }) => name);

/** Which columns the data has, and what is made of it. */
function useShape(
  cube: CubeView,
  first: Readonly<Values>,
): { inputs: ReactNode; values: Values | undefined } {
  const text = useText(CUBES);
  const layout = useLayout();
  const styles = useStyles();
  const offered = { dimensions: offeredFields(cube.dimensions), measures: offeredFields(cube.measures) };
  const given = (kind: keyof typeof offered): string[] | undefined => {
    const fields = namesIn(first[kind]).flatMap((name) => fieldNamed(offered[kind], name) ?? []);
    return fields.length > 0 ? namesOf(fields) : undefined;
  };
  const [dimensions, setDimensions] = useState(() => given('dimensions') ?? cube.suggested);
  // Until they are chosen, the server gives all that the dimensions allow.
  const [measures, setMeasures] = useState(() => given('measures'));
  const [flags, setFlags] = useState({
    detail: first.detail === true,
    pivot: first.pivot !== false,
    chart: first.chart !== false,
  });
  const shownMeasures = measures ?? namesOf(offered.measures);

  const glance = (fields: readonly FieldView[], chosen: readonly string[]): string =>
    fields.flatMap(({ name, label }) => (chosen.includes(name) ? label : [])).join(', ') || text.chooseOne;
  const flag = (name: keyof typeof flags, disabled = false): ReactNode => (
    <Checkbox
      label={text[name]}
      checked={flags[name] && !disabled}
      disabled={disabled}
      onChange={() => setFlags({ ...flags, [name]: !flags[name] })}
    />
  );

  const inputs = (
    <>
      <Section title={text.dimensions} fold="closed" glance={glance(offered.dimensions, dimensions)}>
        <p className={layout.muted}>{text.dimensionsHelp}</p>
        <Checks
          label={text.dimensions}
          options={offered.dimensions}
          chosen={dimensions}
          onChange={setDimensions}
        />
      </Section>
      <Section title={text.measures} fold="closed" glance={glance(offered.measures, shownMeasures)}>
        <Checks
          label={text.measures}
          options={offered.measures}
          chosen={shownMeasures}
          onChange={setMeasures}
        />
      </Section>
      <Section title={text.presentation}>
        <div className={mergeClasses(layout.tight, styles.boxes)}>
          {flag('pivot')}
          {flag('chart', !flags.pivot)}
          {flag('detail')}
        </div>
      </Section>
    </>
  );
  const arrangement = Object.entries(first).filter(
    ([name, value]) => /^(?:rows|columns)$/.test(name) && value,
  );
  const values = {
    dimensions: dimensions.join(','),
    ...(measures && { measures: measures.join(',') }),
    ...Object.fromEntries(arrangement),
    ...flags,
  };
  return { inputs, values: dimensions.length > 0 && shownMeasures.length > 0 ? values : undefined };
}
