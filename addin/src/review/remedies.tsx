import { Button, Checkbox } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { FaultView, PushOptions } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { Notice } from '../parts/notice.js';
import { canBeCreated } from '../tables/find.js';
import { useText } from '../text/wording.js';
import { ENCODINGS } from './readings.js';
import { READING } from './text.js';

const MAPPING_CODES = [
  'unknown-sheet',
  'ambiguous-sheet',
  'missing-column',
  'no-known-columns',
  'mapped-column-missing',
  'repeated-column',
];

interface RemediesProps {
  faults: readonly FaultView[];
  options: PushOptions;
  onChange(change: PushOptions): void;
  /** Absent for a pulled table, whose columns are known. */
  onMap: (() => void) | undefined;
}

/** One click for each kind of fault that an option settles. */
export function Remedies({ faults, options, onChange, onMap }: RemediesProps): ReactNode {
  const text = useText(READING);
  const company = useCompany();
  const has = (...codes: string[]): boolean => faults.some(({ code }) => codes.includes(code));
  const creatable = new Set(
    faults
      .filter(({ code }) => code === 'unknown-reference')
      .map(({ table, field }) => company.table(company.field(table, field)?.references ?? null))
      .flatMap((target) => (target && canBeCreated(target) ? target.label : [])),
  );

  return (
    <>
      {onMap && has(...MAPPING_CODES) && offer(text.askMap, [text.map, onMap])}
      {has('ambiguous-number', 'wrong-decimal-mark') &&
        offer(
          text.askDecimalMark,
          [text.decimalMarks.comma, () => onChange({ decimalMark: 'comma' })],
          [text.decimalMarks.point, () => onChange({ decimalMark: 'point' })],
        )}
      {has('mixed-date-order') &&
        offer(
          text.askDateOrder,
          [text.dateOrders['day-first'], () => onChange({ dateOrder: 'day-first' })],
          [text.dateOrders['month-first'], () => onChange({ dateOrder: 'month-first' })],
        )}
      {creatable.size > 0 &&
        !options.createMissing &&
        offer(text.askCreate([...creatable].join(', ')), [
          text.create,
          () => onChange({ createMissing: true }),
        ])}
      {has('already-recorded') &&
        offer(text.askOverwrite, [text.overwrite, () => onChange({ overwrite: true })])}
      {options.createMissing !== undefined && (
        <Checkbox
          label={text.creating}
          checked={options.createMissing}
          onChange={(_, { checked }) => onChange({ createMissing: checked === true })}
        />
      )}
      {options.overwrite !== undefined && (
        <Checkbox
          label={text.overwriting}
          checked={options.overwrite}
          onChange={(_, { checked }) => onChange({ overwrite: checked === true })}
        />
      )}
    </>
  );
}

/** A file in the wrong encoding is refused whole, so there is no reading to change. */
export function EncodingRemedy({ onChange }: Pick<RemediesProps, 'onChange'>): ReactNode {
  const text = useText(READING);
  const answers = Object.entries(ENCODINGS).map(
    ([encoding, label]): Answer => [label, () => onChange({ encoding })],
  );
  return offer(text.askEncoding, ...answers);
}

type Answer = [label: string, onClick: () => void];

function offer(question: string, ...answers: Answer[]): ReactNode {
  const buttons = answers.map(([label, onClick]) => (
    <Button key={label} size="small" onClick={onClick}>
      {label}
    </Button>
  ));
  return (
    <Notice intent="warning" actions={buttons}>
      {question}
    </Notice>
  );
}
