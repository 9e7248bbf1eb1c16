import { type ReactNode, useEffect, useRef, useState } from 'react';
import { groupBy } from '../../../server/values/batches.js';
import type { FaultView, FieldView, Values } from '../api/contract.js';
import { useLayout } from '../parts/layout.js';
import { Section } from '../parts/section.js';
import { useFormats } from '../text/wording.js';
import { FieldInput } from './field-input.js';
import { applying, inWords, type Parameter, typedFrom, valuesOf } from './parameters.js';

export interface ParameterForm {
  readonly inputs: ReactNode;
  /** The filled parameters that apply. If one cannot be read, the focus goes to it and this is undefined. */
  read(): Values | undefined;
  /** Starts again from these values. */
  fill(values: Readonly<Values>): void;
  /** Shows faults at their parameters, and says whether any was of a parameter. */
  showFaults(faults: readonly FaultView[]): boolean;
}

/** A form made from declared parameters. Those of a group are folded under its heading. */
export function useParameters(declared: readonly FieldView[], first: Readonly<Values> = {}): ParameterForm {
  const formats = useFormats();
  const layout = useLayout();
  const root = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState(() => typedFrom(declared, first, formats));
  const [faults, setFaults] = useState<readonly FaultView[]>([]);
  const [unfolded, setUnfolded] = useState<readonly (string | null)[]>([]);
  const [refusals, setRefusals] = useState(0);
  const parameters = applying(declared, typed, formats);
  const groups = groupBy(parameters, ({ field }) => field.group);
  const faultOf = (name: string): string =>
    faults.flatMap(({ field, message }) => (field === name ? message : [])).join(' ');

  useEffect(() => {
    if (refusals > 0) root.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [refusals]);

  function refuse(faulty: readonly Parameter[]): void {
    setUnfolded((now) => [...now, ...faulty.map(({ field }) => field.group)]);
    setRefusals((now) => now + 1);
  }

  function change(name: string, text: string): void {
    setTyped((now) => ({ ...now, [name]: text }));
    setFaults((now) => now.filter(({ field }) => field !== name));
  }

  const inputsOf = (members: readonly Parameter[] = []): ReactNode => (
    <div className={layout.columns}>
      {members.map(({ field, typed: text }) => (
        <FieldInput
          key={field.name}
          field={field}
          typed={text}
          fault={faultOf(field.name) || undefined}
          onChange={(next) => change(field.name, next)}
        />
      ))}
    </div>
  );

  function section(group: string, members: readonly Parameter[]): ReactNode {
    const set = members.filter(({ field, value }) => value !== field.default);
    const values = Object.fromEntries(
      set.map(({ field, value, typed: text }) => [field.name, value ?? text]),
    );
    const filled = set.flatMap(({ field, value }) => (value === null ? [] : field));
    return (
      <Section
        key={group}
        title={group}
        fold={unfolded.includes(group) ? 'open' : 'closed'}
        glance={inWords(filled, values, formats)}
        onFold={(open) =>
          setUnfolded(open ? [...unfolded, group] : unfolded.filter((each) => each !== group))
        }
      >
        {inputsOf(members)}
      </Section>
    );
  }

  return {
    inputs: (
      <div className={layout.stack} ref={root}>
        {groups.has(null) && inputsOf(groups.get(null))}
        {[...groups].map(([group, members]) => group !== null && section(group, members))}
      </div>
    ),
    read() {
      const values = valuesOf(parameters);
      if (!values) refuse(parameters.filter(({ value }) => value === undefined));
      return values;
    },
    fill(values) {
      setTyped(typedFrom(declared, values, formats));
      setFaults([]);
    },
    showFaults(all) {
      const own = all.filter(({ table }) => !table);
      const faulty = parameters.filter(({ field }) => own.some((fault) => fault.field === field.name));
      setFaults(own);
      if (faulty.length > 0) refuse(faulty);
      return faulty.length > 0;
    },
  };
}
