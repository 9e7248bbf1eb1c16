// A process's options kept as a record, such as a price criterion, to be run again.

import { Button, Field, Input, Select } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { foldCode } from '../../../server/values/text.js';
import type { FieldView, ProcessView, TableView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import type { ParameterForm } from '../fields/use-parameters.js';
import { Form } from '../parts/form.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice } from '../parts/notice.js';
import { Section } from '../parts/section.js';
import { type Load, useLoad } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { PROCESSES } from './text.js';

const MOST_LISTED = 10_000;

interface Naming {
  readonly code: string;
  readonly name: string;
}

const UNNAMED: Naming = { code: '', name: '' };

interface Saved {
  readonly parameter: FieldView;
  readonly table: TableView;
  /** The table's fields that hold a parameter. */
  readonly options: readonly FieldView[];
  readonly records: Load<Values[]>;
  readonly chosen: Naming;
  choose(naming: Naming): void;
  withCode(code: string): Values | undefined;
}

/** Undefined for a process whose options cannot be kept. */
export function useSaved({ parameters, savedBy }: ProcessView): Saved | undefined {
  const { api, revision, table: tableNamed } = useCompany();
  const parameter = parameters.find(({ name }) => name === savedBy);
  const table = tableNamed(parameter?.references ?? null);
  const [chosen, choose] = useState(UNNAMED);
  const records = useLoad([table?.name, revision], async (signal) =>
    table ? (await api.rows(table.name, { offset: 0, limit: MOST_LISTED }, signal)).rows : [],
  );
  if (!parameter || !table) return undefined;
  return {
    parameter,
    table,
    options: table.fields.filter(
      (field) => field.local && parameters.some(({ name }) => name === field.name),
    ),
    records,
    chosen,
    choose,
    withCode: (code) => records.value?.find((record) => foldCode(String(record.code)) === foldCode(code)),
  };
}

interface SavedProps {
  saved: Saved;
  form: ParameterForm;
}

export function SavedPicker({ saved, form }: SavedProps): ReactNode {
  const text = useText(PROCESSES);
  const layout = useLayout();
  const { parameter, records, chosen } = saved;
  if (records.error !== undefined) return <Failure error={records.error} onRetry={records.reload} />;

  function choose(code: string): void {
    const record = saved.withCode(code);
    saved.choose(record ? { code, name: String(record.name ?? '') } : UNNAMED);
    form.fill(record ?? {});
  }

  return (
    <Field label={parameter.label} hint={records.value?.length === 0 ? text.noneSaved : parameter.help}>
      <Select
        className={layout.input}
        value={String(saved.withCode(chosen.code)?.code ?? '')}
        onChange={(_, { value }) => choose(value)}
      >
        <option value="">{text.none}</option>
        {records.value?.map(({ code, name }) => (
          <option key={String(code)} value={String(code)}>
            {[code, name].filter(Boolean).join(' · ')}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function SaveOptions({ saved, form }: SavedProps): ReactNode {
  const text = useText(PROCESSES);
  const layout = useLayout();
  const { api, changed } = useCompany();
  const task = useTask({ seenThrough: true });
  const { table, options, chosen } = saved;
  // What was typed and said here goes when another record is chosen.
  const [draft, setDraft] = useState<{ of: Naming; naming: Naming; refusal?: string | null }>();
  const { naming, refusal } = draft?.of === chosen ? draft : { naming: chosen, refusal: undefined };
  const code = naming.code.trim();
  const existing = saved.withCode(code);

  function save(): void {
    const values = form.read();
    if (!values || code === '' || task.running) return;
    // Every option is written, so that one which was cleared, or no longer applies, does not linger.
    const row = Object.fromEntries(options.map((field) => [field.name, values[field.name] ?? field.default]));
    const rows = [{ ...row, code: existing?.code ?? code, name: naming.name.trim() }];
    task.run(async (watch) => {
      const plan = await api.plan({ kind: 'rows', table: table.name, rows }, watch);
      form.showFaults(plan.faults.map((fault) => ({ ...fault, table: null })));
      if (plan.faultCount > 0)
        return setDraft({ of: chosen, naming, refusal: plan.faults.map(({ message }) => message).join(' ') });
      if (plan.committable === 'whole') await api.commit(plan.id, false, watch);
      changed();
      saved.choose(naming);
      setDraft({ of: naming, naming, refusal: null });
    });
  }

  const input = (part: keyof Naming): ReactNode => (
    <Field label={text[part]} required>
      <Input
        className={layout.input}
        autoComplete="off"
        value={naming[part]}
        onChange={(_, { value }) => setDraft({ of: chosen, naming: { ...naming, [part]: value } })}
      />
    </Field>
  );

  return (
    <Section title={text.keep} fold="closed">
      <Form onSubmit={save}>
        <div className={layout.columns}>
          {input('code')}
          {input('name')}
        </div>
        <Button type="submit" className={layout.start} disabledFocusable={code === '' || task.running}>
          {existing ? text.update(String(existing.code)) : text.saveNew}
        </Button>
      </Form>
      <Failure error={task.error} />
      {refusal !== undefined && (
        <Notice intent={refusal ? 'error' : 'success'}>{refusal ?? text.wasSaved(code, table.label)}</Notice>
      )}
    </Section>
  );
}
