import { Button } from '@fluentui/react-components';
import { type ReactNode, useId } from 'react';
import type { ProcessView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { useParameters } from '../fields/use-parameters.js';
import { Actions } from '../parts/actions.js';
import { Form } from '../parts/form.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { TaskProgress } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { Finder } from '../tables/finder.js';
import { useText } from '../text/wording.js';
import { SavedPicker, SaveOptions, useSaved } from './saved-options.js';
import { PROCESSES } from './text.js';

export function ProcessesScreen(): ReactNode {
  const text = useText(PROCESSES);
  const { open } = useNavigation();
  return (
    <Screen title={text.title} subtitle={text.help}>
      <Finder label={text.find} kinds={['process']} onChoose={open} />
    </Screen>
  );
}

export function ProcessScreen({ process, values }: { process: ProcessView; values?: Values }): ReactNode {
  const text = useText(PROCESSES);
  const { api } = useCompany();
  const { open } = useNavigation();
  // A saved record only fills the form. Sent along, it would bring back what the user has cleared.
  const form = useParameters(
    process.parameters.filter(({ name }) => name !== process.savedBy),
    values,
  );
  const saved = useSaved(process);
  const formId = useId();
  const task = useTask();

  function preview(): void {
    const parameters = form.read();
    if (!parameters || task.running) return;
    task.run(async (watch) => {
      const request = { kind: 'process', process: process.name, parameters } as const;
      const plan = await api.plan(request, watch);
      if (!form.showFaults(plan.faults)) open({ screen: 'review', subject: { ...request, plan } });
    });
  }

  const footer = (
    <>
      <TaskProgress task={task} />
      <Failure error={task.error} />
      <Actions>
        <Button appearance="primary" type="submit" form={formId} disabledFocusable={task.running}>
          {text.preview}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen title={process.label} subtitle={process.help} footer={footer}>
      <Form id={formId} onSubmit={preview}>
        {saved && <SavedPicker saved={saved} form={form} />}
        {form.inputs}
      </Form>
      {saved?.table.writable && <SaveOptions saved={saved} form={form} />}
    </Screen>
  );
}
