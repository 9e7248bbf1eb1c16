import { Button, Field, Select } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { PushOptions, Reading } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Section } from '../parts/section.js';
import { useText } from '../text/wording.js';
import { READING } from './text.js';

export const ENCODINGS = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Windows-1252',
  'utf-16le': 'UTF-16',
  cp850: 'MS-DOS',
  macintosh: 'Macintosh',
};
const SKIPPED = ['title', 'empty', 'repeatedHeader', 'totals'] as const;

type Assumption = 'encoding' | 'separator' | 'decimalMark' | 'dateOrder';

interface ReadingsProps {
  readings: readonly Reading[];
  options: PushOptions;
  onChange(change: PushOptions): void;
  onMap: (() => void) | undefined;
}

/** What was assumed in order to read the cells, and the means to say otherwise. */
export function Readings({ readings, options, onChange, onMap }: ReadingsProps): ReactNode {
  const text = useText(READING);
  const layout = useLayout();
  const company = useCompany();
  const choices: [Assumption, Record<string, string>][] = [
    ['encoding', ENCODINGS],
    ['separator', text.separators],
    ['decimalMark', text.decimalMarks],
    ['dateOrder', text.dateOrders],
  ];
  const assumptions = choices
    .map(([name, labels]) => {
      const used = new Set(readings.flatMap((reading) => reading[name] ?? []));
      return { name, labels, used: [...used].map((each) => labels[each] ?? each).join(', ') };
    })
    .filter(({ name, used }) => used || options[name]);
  if (assumptions.length === 0 && !(onMap && readings.length > 0)) return null;

  const tables = new Set(readings.map(({ table }) => company.table(table)?.label));
  const glance = [...tables, ...assumptions.map(({ used }) => used)].filter(Boolean).join(' · ');
  return (
    <Section title={text.title} fold="closed" glance={glance}>
      {readings.map((reading) => (
        <SheetReading key={reading.sheet} reading={reading} />
      ))}
      <div className={layout.columns}>
        {assumptions.map(({ name, labels, used }) => (
          <Field key={name} label={text[name]}>
            <Select
              className={layout.input}
              value={options[name] ?? ''}
              onChange={(_, { value }) => onChange({ [name]: value || undefined })}
            >
              <option value="">{options[name] ? text.automatic : text.detected(used)}</option>
              {Object.entries(labels).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
        ))}
      </div>
      {onMap && (
        <Button className={layout.start} size="small" onClick={onMap}>
          {text.remap}
        </Button>
      )}
    </Section>
  );
}

function SheetReading({ reading }: { reading: Reading }): ReactNode {
  const text = useText(READING);
  const layout = useLayout();
  const { sheet, table, rows, headerRow, skipped, columns } = reading;
  const label = useCompany().table(table)?.label ?? table;
  const left = SKIPPED.filter((kind) => skipped[kind] > 0).map((kind) =>
    text.skippedRows[kind](skipped[kind]),
  );
  const unused = columns.filter(({ field }) => !field).map(({ header }) => header);
  return (
    <div>
      <div>{text.sheetAs(sheet, label)}</div>
      <p className={layout.muted}>{text.rowsFrom(rows, headerRow)}</p>
      {left.length > 0 && <p className={layout.muted}>{`${text.skipped}: ${left.join(', ')}`}</p>}
      {unused.length > 0 && <p className={layout.muted}>{`${text.ignored}: ${unused.join(', ')}`}</p>}
    </div>
  );
}
