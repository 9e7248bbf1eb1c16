import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { FaultView, FieldView, Values } from '../api/contract.js';
import { useLayout } from '../parts/layout.js';
import { useFormats } from '../text/wording.js';
import { FieldInput } from './field-input.js';
import { typedText, typedValue } from './typed-value.js';

export interface ParameterForm {
  readonly inputs: ReactNode;
  /** The filled parameters. If one cannot be read, the focus goes to it and this is undefined. */
  read(): Values | undefined;
  /** Shows faults at their parameters, and says whether any was of a parameter. */
  showFaults(faults: readonly FaultView[]): boolean;
}

/** A form made from declared parameters. */
export function useParameters(declared: readonly FieldView[]): ParameterForm {
  const formats = useFormats();
  const layout = useLayout();
  const root = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [faults, setFaults] = useState<readonly FaultView[]>([]);
  const [refusals, setRefusals] = useState(0);
  const fields = declared.filter(({ local }) => local);
  const textOf = (field: FieldView): string => typed[field.name] ?? typedText(field, field.default, formats);
  const faultOf = (name: string): string =>
    faults.flatMap(({ field, message }) => (field === name ? message : [])).join(' ');

  useEffect(() => {
    if (refusals > 0) root.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [refusals]);

  const inputs = (
    <div className={layout.columns} ref={root}>
      {fields.map((field) => (
        <FieldInput
          key={field.name}
          field={field}
          typed={textOf(field)}
          fault={faultOf(field.name) || undefined}
          onChange={(text) => {
            setTyped((now) => ({ ...now, [field.name]: text }));
            setFaults((now) => now.filter((fault) => fault.field !== field.name));
          }}
        />
      ))}
    </div>
  );

  return {
    inputs,
    read() {
      const values: Values = {};
      for (const field of fields) {
        const value = typedValue(field, textOf(field), formats);
        if (value === undefined) {
          setRefusals(refusals + 1);
          return undefined;
        }
        if (value !== null) values[field.name] = value;
      }
      return values;
    },
    showFaults(all) {
      const own = all.filter(({ table, field }) => !table && fields.some(({ name }) => name === field));
      setFaults(own);
      if (own.length > 0) setRefusals((now) => now + 1);
      return own.length > 0;
    },
  };
}
