import { DocumentTextRegular, FlashRegular, MathFormulaRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { FUNCTIONS } from '../functions/text.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { Section } from '../parts/section.js';
import { useText } from '../text/wording.js';
import { PANE } from './text.js';

/** The first process, the first report and the functions. The tabs lead to the rest. */
export function Shortcuts(): ReactNode {
  const text = useText(PANE);
  const functions = useText(FUNCTIONS);
  const { catalog } = useCompany();
  const { open } = useNavigation();
  const [process] = catalog.processes;
  const [report] = catalog.reports;
  return (
    <Section title={text.shortcuts}>
      <ChoiceList label={text.shortcuts}>
        {process && (
          <Choice
            icon={<FlashRegular />}
            title={process.label}
            onClick={() => open({ screen: 'process', process: process.name })}
          />
        )}
        {report && (
          <Choice
            icon={<DocumentTextRegular />}
            title={report.label}
            onClick={() => open({ screen: 'report', report: report.name })}
          />
        )}
        <Choice
          icon={<MathFormulaRegular />}
          title={functions.title}
          onClick={() => open({ screen: 'functions' })}
        />
      </ChoiceList>
    </Section>
  );
}
