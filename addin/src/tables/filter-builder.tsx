import { Button, Field, Input, makeStyles, mergeClasses, Select } from '@fluentui/react-components';
import { AddRegular, DismissRegular } from '@fluentui/react-icons';
import { type ReactNode, useRef, useState } from 'react';
import type { FieldView, TableView } from '../api/contract.js';
import { FieldInput } from '../fields/field-input.js';
import { useLayout } from '../parts/layout.js';
import { useText } from '../text/wording.js';
import { type Criteria, type Filter, type Operator, operatorsFor, takesValue } from './filters.js';
import { TABLES } from './text.js';

const useStyles = makeStyles({
  filter: { alignItems: 'flex-start', margin: 0, padding: 0, border: 'none', gap: '4px', maxWidth: '720px' },
  parts: { alignItems: 'flex-start', gap: '4px' },
  field: { flex: '2 1 110px', minWidth: 0 },
  operator: { flex: '1 1 100px', minWidth: 0 },
  value: { flex: '3 1 220px', minWidth: 0 },
  date: { maxWidth: '340px' },
});

interface FilterBuilderProps {
  table: TableView;
  criteria: Criteria;
  onChange(criteria: Criteria): void;
}

export function FilterBuilder({ table, criteria, onChange }: FilterBuilderProps): ReactNode {
  const text = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  return (
    <div className={layout.stack}>
      <FilterList
        fields={table.fields.filter(({ local }) => local)}
        filters={criteria.filters}
        operatorsOf={operatorsFor}
        onChange={(filters) => onChange({ ...criteria, filters })}
      />
      <Field className={styles.date} label={text.asOf} hint={text.asOfHint}>
        <Input
          type="date"
          max="9999-12-31"
          className={layout.input}
          value={criteria.asOf}
          onChange={(_, { value }) => onChange({ ...criteria, asOf: value })}
        />
      </Field>
    </div>
  );
}

interface FilterListProps {
  fields: readonly FieldView[];
  filters: readonly Filter[];
  operatorsOf: typeof operatorsFor;
  onChange(filters: Filter[]): void;
}

export function FilterList({ fields, filters, operatorsOf, onChange }: FilterListProps): ReactNode {
  const text = useText(TABLES);
  const layout = useLayout();
  const addButton = useRef<HTMLButtonElement>(null);
  const [added, setAdded] = useState<number>();
  const equalities = filters.filter(({ operator }) => operator === '=').map(({ field }) => field);

  function add(field: FieldView): void {
    const id = (filters.at(-1)?.id ?? 0) + 1;
    setAdded(id);
    onChange([...filters, filterOn(field, id, operatorsOf)]);
  }

  function change(id: number, next: Filter | undefined): void {
    onChange(filters.flatMap((each) => (each.id === id ? (next ?? []) : each)));
    if (!next) addButton.current?.focus();
  }

  return (
    <>
      {filters.map((filter, index) => (
        <FilterRow
          key={filter.id}
          label={text.filter(index + 1)}
          fields={fields}
          filter={filter}
          operatorsOf={operatorsOf}
          isNew={filter.id === added}
          onChange={(next) => change(filter.id, next)}
        />
      ))}
      {new Set(equalities).size < equalities.length && <p className={layout.muted}>{text.alternatives}</p>}
      <Button
        ref={addButton}
        className={layout.start}
        size="small"
        icon={<AddRegular />}
        onClick={() => fields[0] && add(fields[0])}
      >
        {text.addFilter}
      </Button>
    </>
  );
}

function filterOn(field: FieldView, id: number, operatorsOf: typeof operatorsFor): Filter {
  return { id, field: field.name, operator: operatorsOf(field)[0], typed: '' };
}

interface FilterRowProps {
  label: string;
  fields: readonly FieldView[];
  filter: Filter;
  operatorsOf: typeof operatorsFor;
  isNew: boolean;
  onChange(filter: Filter | undefined): void;
}

function FilterRow({ label, fields, filter, operatorsOf, isNew, onChange }: FilterRowProps): ReactNode {
  const text = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  const field = fields.find(({ name }) => name === filter.field);
  if (!field) return null;
  return (
    <fieldset aria-label={label} className={mergeClasses(layout.line, styles.filter)}>
      <div className={mergeClasses(layout.row, layout.grow, styles.parts)}>
        <Select
          autoFocus={isNew}
          aria-label={text.field}
          className={mergeClasses(layout.input, styles.field)}
          value={field.name}
          onChange={(_, { value }) =>
            onChange(filterOn(fields.find(({ name }) => name === value) ?? field, filter.id, operatorsOf))
          }
        >
          {fields.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
        <Select
          aria-label={text.condition}
          className={mergeClasses(layout.input, styles.operator)}
          value={filter.operator}
          onChange={(_, { value }) => onChange({ ...filter, operator: value as Operator })}
        >
          {operatorsOf(field).map((operator) => (
            <option key={operator} value={operator}>
              {text.operators[operator]}
            </option>
          ))}
        </Select>
        {takesValue(filter.operator) && (
          <div className={styles.value}>
            <FieldInput
              key={field.name}
              field={field}
              unseenLabel={text.value}
              typed={filter.typed}
              onChange={(typed) => onChange({ ...filter, typed })}
            />
          </div>
        )}
      </div>
      <Button
        appearance="subtle"
        icon={<DismissRegular />}
        aria-label={text.removeFilter}
        title={text.removeFilter}
        onClick={() => onChange(undefined)}
      />
    </fieldset>
  );
}
