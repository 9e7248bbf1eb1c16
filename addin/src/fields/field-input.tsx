import { Checkbox, Field, Input, makeStyles, Select } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { FieldView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import { ReferencePicker } from './reference-picker.js';
import { FIELDS } from './text.js';
import { typedValue } from './typed-value.js';

const useStyles = makeStyles({ wholeRow: { gridColumn: '1 / -1' }, checkbox: { margin: '0 0 -4px -8px' } });

interface FieldInputProps {
  field: FieldView;
  typed: string;
  onChange(typed: string): void;
  /** Names the input for screen readers, and leaves out the field's label and help. */
  unseenLabel?: string;
  /** What the server said of this value. */
  fault?: string | undefined;
}

/** The input that suits a field's type: for parameters, filters and fixed values alike. */
export function FieldInput({ fault, ...props }: FieldInputProps): ReactNode {
  const { field, typed, unseenLabel } = props;
  const text = useText(FIELDS);
  const formats = useFormats();
  const styles = useStyles();
  const unreadable = typedValue(field, typed, formats) === undefined;
  const advice = field.type === 'integer' ? text.notWhole : text.notANumber(formats.number('1234.5', 2));
  if (field.type === 'boolean' && field.default !== null && unseenLabel === undefined) {
    return (
      <Field className={styles.wholeRow} hint={field.help} validationMessage={fault}>
        <Checkbox
          className={styles.checkbox}
          label={field.label}
          checked={typed === 'true'}
          onChange={(_, { checked }) => props.onChange(String(checked))}
        />
      </Field>
    );
  }
  const labelled = unseenLabel === undefined && {
    label: field.label,
    hint: field.help,
    required: field.required,
  };
  return (
    <Field {...labelled} validationMessage={unreadable ? advice : fault}>
      <Control {...props} />
    </Field>
  );
}

function Control({ field, typed, onChange, unseenLabel }: FieldInputProps): ReactNode {
  const text = useText(FIELDS);
  const formats = useFormats();
  const layout = useLayout();
  const target = useCompany().table(field.references);
  if (target)
    return (
      <ReferencePicker field={field} target={target} label={unseenLabel} typed={typed} onChange={onChange} />
    );

  const shared = {
    className: layout.input,
    'aria-label': unseenLabel,
    value: typed,
    onChange: (_: unknown, { value }: { value: string }) => onChange(value),
  };
  const yesAndNo = [true, false].map((each) => ({ id: String(each), label: formats.value(field, each) }));
  const choices = field.type === 'boolean' ? yesAndNo : field.choices;
  const isParameter = unseenLabel === undefined;
  if (choices) {
    return (
      <Select {...shared}>
        {(!isParameter || field.default === null) && (
          <option value="">{isParameter && !field.required ? text.unspecified : text.choose}</option>
        )}
        {choices.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </Select>
    );
  }
  if (field.type === 'date') return <Input {...shared} type="date" max="9999-12-31" />;
  if (field.type !== 'decimal') return <Input {...shared} autoComplete="off" />;

  // Writing it back shows how it was understood: 1.500 becomes 1.500,00 and 1.5 becomes 1,50.
  function writeBack(): void {
    const number = formats.readNumber(typed);
    if (number) onChange(formats.number(number, field.shownPlaces ?? 0));
  }
  return <Input {...shared} autoComplete="off" inputMode="decimal" onBlur={writeBack} />;
}
