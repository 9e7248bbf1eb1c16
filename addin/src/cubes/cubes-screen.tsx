import { Button } from '@fluentui/react-components';
import {
  BookmarkRegular,
  CubeRegular,
  DatabaseRegular,
  OptionsRegular,
  PlugConnectedRegular,
} from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { CubeView, StoredCubeView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { useSheets } from '../pane/sheets.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { TaskProgress } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import { CubeFailure } from './cube-failure.js';
import { CUBES, FEED } from './text.js';
import { type Setup, useSetups, useStoredCubes } from './use-cubes.js';
import { useScopeText } from './use-scope.js';

interface Entry {
  readonly id: string;
  readonly cube: CubeView;
  readonly title: string;
  readonly detail: string;
  readonly setup?: Setup;
}

/** In Excel a click makes the cube's sheets; in a browser it opens its cross-table. */
export function CubesScreen(): ReactNode {
  const text = useText(CUBES);
  const feed = useText(FEED);
  const { language } = useFormats();
  const { catalog } = useCompany();
  const { open, start } = useNavigation();
  const sheets = useSheets();
  const describe = useScopeText();
  const stored = useStoredCubes();
  const setups = useSetups();
  const task = useTask();

  const showOptions = ({ cube, setup }: Entry): void =>
    open({ screen: 'cube', cube: cube.name, ...(setup && { values: setup.values }) });

  function choose(entry: Entry): void {
    const { cube, setup } = entry;
    const parameters: Values = setup ? { setup: setup.code } : { dimensions: cube.suggested.join(',') };
    if (!sheets) showOptions(entry);
    else if (!task.running) {
      task.run(async (watch) => {
        const wanted = { view: 'cube', table: cube.name, selection: {}, parameters, language } as const;
        const { rows, pivot } = await sheets.pull(wanted, watch);
        start({ screen: 'home', pulled: rows, pivot });
      });
    }
  }

  const list = (label: string, icon: ReactNode, entries: readonly Entry[]): ReactNode => (
    <ChoiceList label={label}>
      {entries.map((entry) => (
        <Choice
          key={entry.id}
          icon={icon}
          title={entry.title}
          detail={entry.detail}
          onClick={() => choose(entry)}
          beside={
            sheets && (
              <Button
                appearance="subtle"
                icon={<OptionsRegular />}
                aria-label={text.optionsOf(entry.title)}
                title={text.options}
                disabledFocusable={task.running}
                onClick={() => showOptions(entry)}
              />
            )
          }
        />
      ))}
    </ChoiceList>
  );
  const section = (title: string, icon: ReactNode, entries: readonly Entry[] = []): ReactNode =>
    entries.length > 0 && <Section title={title}>{list(title, icon, entries)}</Section>;

  const ofCube = (cube: CubeView): Entry => ({ id: cube.name, cube, title: cube.label, detail: cube.help });
  const ofSetup = (setup: Setup): Entry => {
    const { code, name, cube, values } = setup;
    const detail = [cube.label, describe(cube, values)].filter(Boolean).join(' · ');
    return { id: code, cube, title: name, detail, setup };
  };
  const ofStored = (cube: StoredCubeView): Entry => {
    const rows = cube.parts.reduce((sum, { rowCount }) => sum + rowCount, 0);
    const companies = cube.parts.map(({ company }) => company).join(', ');
    return { ...ofCube(cube), detail: text.storedHolds(rows, companies) };
  };

  const footer = (task.running || task.error !== undefined) && (
    <>
      <TaskProgress task={task} />
      <CubeFailure error={task.error} />
    </>
  );
  return (
    <Screen title={text.title} subtitle={sheets ? text.paneHelp : text.help} footer={footer}>
      {list(text.title, <CubeRegular />, catalog.cubes.map(ofCube))}
      {section(text.setups, <BookmarkRegular />, setups.value?.map(ofSetup))}
      {section(text.stored, <DatabaseRegular />, stored.value?.map(ofStored))}
      <Failure error={setups.error ?? stored.error} onRetry={setups.error ? setups.reload : stored.reload} />
      <Section title={feed.section}>
        <ChoiceList label={feed.section}>
          <Choice
            icon={<PlugConnectedRegular />}
            title={feed.title}
            detail={feed.lead}
            onClick={() => open({ screen: 'feed' })}
          />
        </ChoiceList>
      </Section>
    </Screen>
  );
}
