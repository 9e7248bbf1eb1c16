import { Field, Select } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { FieldView, Value } from '../api/contract.js';
import { FieldInput } from '../fields/field-input.js';
import { useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import type { Origin, SourceColumn } from './origins.js';
import { MAPPING } from './text.js';

const FIXED = 'fixed';

interface FieldOriginProps {
  field: FieldView;
  columns: readonly SourceColumn[];
  origin: Origin;
  /** The user tried to go on without this key. */
  missed: boolean;
  onChange(origin: Origin): void;
}

export function FieldOrigin({ field, columns, origin, missed, onChange }: FieldOriginProps): ReactNode {
  const text = useText(MAPPING);
  const formats = useFormats();
  const layout = useLayout();
  const chosen = origin && ('column' in origin ? origin.column : FIXED);
  const samples = columns.find(({ letters }) => letters === chosen)?.samples;
  // Shown as the source has them, since how to read them is not settled until the review.
  const sample = (value: Value): string => formats.value(undefined, value);

  function choose(value: string): void {
    if (value === FIXED) onChange({ typed: '' });
    else onChange(value ? { column: value } : null);
  }

  return (
    <div className={layout.tight}>
      <Field
        label={field.label}
        required={field.key}
        validationMessage={missed ? text.keyNeeded : undefined}
        hint={
          samples && {
            className: layout.clipped,
            children: samples.map(sample).join(' · ') || text.noSamples,
          }
        }
      >
        <Select className={layout.input} value={chosen ?? ''} onChange={(_, { value }) => choose(value)}>
          <option value="">{text.unmapped}</option>
          {columns.map(({ letters, header }) => (
            <option key={letters} value={letters}>{`${letters} · ${header || text.untitled}`}</option>
          ))}
          <option value={FIXED}>{text.fixed}</option>
        </Select>
      </Field>
      {origin && 'typed' in origin && (
        <FieldInput
          field={field}
          unseenLabel={text.fixedFor(field.label)}
          typed={origin.typed}
          onChange={(typed) => onChange({ typed })}
        />
      )}
    </div>
  );
}
