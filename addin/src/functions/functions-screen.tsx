import { Button, makeStyles, tokens } from '@fluentui/react-components';
import { CalculatorRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import { cellAddress } from '../../../server/values/cells.js';
import type { FunctionView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import type { Workbook } from '../workbook/workbook.js';
import { FUNCTIONS } from './text.js';

const PREFIX = 'PLANILLA.';
const EXAMPLE_ROW = 2;

const useStyles = makeStyles({
  formula: {
    padding: '6px 8px',
    borderRadius: tokens.borderRadiusMedium,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    backgroundColor: tokens.colorNeutralBackground3,
    userSelect: 'all',
  },
});

export function FunctionsScreen({ workbook }: { workbook: Workbook }): ReactNode {
  const text = useText(FUNCTIONS);
  const layout = useLayout();
  const { catalog } = useCompany();
  const task = useTask();
  const [done, setDone] = useState(false);

  function recalculate(): void {
    setDone(false);
    task.run(() => workbook.recalculate().then(() => setDone(true)));
  }

  const footer = (
    <>
      <Failure error={task.error} />
      {done && <Notice intent="success">{text.recalculated}</Notice>}
      <Actions>
        <Button icon={<CalculatorRegular />} disabledFocusable={task.running} onClick={recalculate}>
          {text.recalculate}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen title={text.title} subtitle={text.help} footer={footer}>
      {catalog.functions.map((each) => (
        <FunctionHelp key={each.name} declared={each} />
      ))}
      <p className={layout.muted}>{text.notes}</p>
    </Screen>
  );
}

function FunctionHelp({ declared: { names, help, parameters } }: { declared: FunctionView }): ReactNode {
  const text = useText(FUNCTIONS);
  const layout = useLayout();
  const styles = useStyles();
  const { language, decimalMark } = useFormats();
  const name = PREFIX + names[language];
  // The arguments that it needs, and the first that it can do without.
  const given = parameters
    .slice(0, parameters.findLastIndex(({ required }) => required) + 2)
    .map(({ label }, position) => ({ label, cell: cellAddress(EXAMPLE_ROW, position) }));
  const separator = decimalMark === ',' ? '; ' : ', ';

  return (
    <Section title={name} fold="closed" glance={help}>
      <div>{help}</div>
      <ol className={layout.ruled} aria-label={text.arguments(name)}>
        {parameters.map(({ name: key, label, required, help: advice }) => (
          <li key={key}>
            <span className={layout.strong}>{required ? label : `[${label}]`}</span>{' '}
            <span className={layout.muted}>{advice}</span>
          </li>
        ))}
      </ol>
      <div className={layout.tight}>
        <p className={layout.muted}>
          {text.example}: {given.map(({ label, cell }) => text.inCell(label, cell)).join(', ')}
        </p>
        <code className={styles.formula}>
          ={name}({given.map(({ cell }) => cell).join(separator)})
        </code>
        <p className={layout.muted}>{text.otherName(PREFIX + names[language === 'es' ? 'en' : 'es'])}</p>
      </div>
    </Section>
  );
}
