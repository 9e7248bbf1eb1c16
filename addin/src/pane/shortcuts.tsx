import { MathFormulaRegular, ReceiptRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { groupBy } from '../../../server/values/batches.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { sendsInvoices } from '../fiscal/offers.js';
import { FISCAL } from '../fiscal/text.js';
import { FUNCTIONS } from '../functions/text.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { Section } from '../parts/section.js';
import { entriesOf, everydayAmong } from '../tables/catalog-entries.js';
import { EntryChoice } from '../tables/entry-choice.js';
import { useText } from '../text/wording.js';
import { PANE } from './text.js';

const OF_EACH_KIND = 2;

/** The commonest documents and tasks, and the functions. The tabs lead to the rest. */
export function Shortcuts(): ReactNode {
  const text = useText(PANE);
  const functions = useText(FUNCTIONS);
  const fiscal = useText(FISCAL);
  const company = useCompany();
  const { catalog } = company;
  const { open } = useNavigation();
  const byKind = groupBy(everydayAmong(entriesOf(catalog)), ({ route }) => route.screen);
  return (
    <Section title={text.shortcuts}>
      <ChoiceList label={text.shortcuts}>
        {[...byKind.values()]
          .flatMap((entries) => entries.slice(0, OF_EACH_KIND))
          .map((entry) => (
            <EntryChoice key={entry.name} entry={entry} usualKind="table" brief onChoose={open} />
          ))}
        {sendsInvoices(company) && (
          <Choice icon={<ReceiptRegular />} title={fiscal.title} onClick={() => open({ screen: 'fiscal' })} />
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
