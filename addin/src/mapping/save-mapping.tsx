import { Button, Field, Input } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { Mapping, NamedMapping } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice } from '../parts/notice.js';
import { Section } from '../parts/section.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { mappingCode } from './origins.js';
import { MAPPING } from './text.js';

interface SaveMappingProps {
  existing: readonly NamedMapping[];
  /** Undefined while the mapping is incomplete. */
  read(): Mapping | undefined;
}

export function SaveMapping({ existing, read }: SaveMappingProps): ReactNode {
  const text = useText(MAPPING);
  const layout = useLayout();
  const { api, changed } = useCompany();
  const task = useTask({ seenThrough: true });
  const [name, setName] = useState('');
  const [refusal, setRefusal] = useState<string | null>();
  const code = mappingCode(name);
  const replaces = existing.some((each) => each.code.toLowerCase() === code);

  function save(): void {
    const mapping = read();
    if (!mapping || code === '') return;
    // Next month's file may have more title rows, so the row is kept only if headers cannot find it.
    const positional = mapping.columns.some((column) => 'header' in column && column.header.startsWith('@'));
    setRefusal(undefined);
    task.run(async () => {
      const { faults } = await api.saveMapping(code, {
        ...mapping,
        name: name.trim(),
        headerRow: positional ? mapping.headerRow : undefined,
      });
      setRefusal(faults.map(({ message }) => message).join(' ') || null);
      changed();
    });
  }

  return (
    <Section title={text.keep} fold="closed">
      <form
        className={layout.columns}
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        <div className={layout.stack}>
          <Field label={text.name}>
            <Input
              className={layout.input}
              maxLength={200}
              value={name}
              onChange={(_, { value }) => setName(value)}
            />
          </Field>
          <Button type="submit" className={layout.start} disabledFocusable={code === '' || task.running}>
            {replaces ? text.replace : text.save}
          </Button>
        </div>
      </form>
      <Failure error={task.error} />
      {refusal !== undefined && (
        <Notice intent={refusal ? 'error' : 'success'}>{refusal ?? text.wasSaved}</Notice>
      )}
    </Section>
  );
}
