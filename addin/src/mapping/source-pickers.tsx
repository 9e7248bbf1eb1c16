import { Field, Select } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Mapping, NamedMapping, PushOptions } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { byModule } from '../tables/find.js';
import { useText } from '../text/wording.js';
import { headerRowFor, type InspectedSheet } from './origins.js';
import { MAPPING } from './text.js';

/** What the user has said of the source. The rest is guessed. */
export interface Choices {
  readonly sheet?: string | undefined;
  readonly table?: string | undefined;
  readonly headerRow?: number | undefined;
  readonly saved?: (Mapping & { code?: string }) | undefined;
}

export function choosing(saved: NamedMapping, sheet: InspectedSheet): Choices {
  return { sheet: sheet.name, table: saved.table, headerRow: headerRowFor(saved, sheet), saved };
}

/** Carries on from a review, with the mapping that it had. */
export function choicesIn({ sheet, mapping }: PushOptions): Choices {
  if (typeof mapping !== 'object') return { sheet };
  return { sheet, table: mapping.table, headerRow: mapping.headerRow, saved: mapping };
}

const ROW_EXCERPT = 60;

interface SourcePickersProps {
  sheets: readonly InspectedSheet[];
  sheet: InspectedSheet;
  mappings: readonly NamedMapping[];
  choices: Choices;
  onChange(choices: Choices): void;
}

export function SourcePickers({ sheets, sheet, mappings, choices, onChange }: SourcePickersProps): ReactNode {
  const text = useText(MAPPING);
  const layout = useLayout();
  const { catalog } = useCompany();
  const fits = ({ code }: NamedMapping): boolean => sheet.mappings.includes(code);

  const picker = (
    label: string,
    value: string | number,
    choose: (value: string) => Choices,
    options: ReactNode,
  ): ReactNode => (
    <Field label={label}>
      <Select
        className={layout.input}
        value={value}
        onChange={(_, data) => onChange({ sheet: sheet.name, ...choose(data.value) })}
      >
        {options}
      </Select>
    </Field>
  );
  const option = (value: string | number, label: string): ReactNode => (
    <option key={value} value={value}>
      {label}
    </option>
  );
  const group = (label: string, options: ReactNode[]): ReactNode =>
    options.length > 0 && (
      <optgroup key={label} label={label}>
        {options}
      </optgroup>
    );
  const savedOptions = (list: readonly NamedMapping[]) => list.map(({ code, name }) => option(code, name));

  function chooseSaved(code: string): Choices {
    const saved = mappings.find((each) => each.code === code);
    return saved ? choosing(saved, sheet) : { ...choices, saved };
  }

  return (
    <div className={layout.columns}>
      {sheets.length > 1 &&
        picker(
          text.sheet,
          sheet.name,
          (name) => ({ sheet: name }),
          sheets.map(({ name }) => option(name, name)),
        )}
      {picker(
        text.table,
        choices.table ?? sheet.table ?? '',
        (table) => ({ table: table || undefined, headerRow: choices.headerRow }),
        [
          option('', text.chooseTable),
          ...byModule(catalog.tables.filter(({ writable }) => writable)).map(({ label, items }) =>
            group(
              label,
              items.map((table) => option(table.name, table.label)),
            ),
          ),
        ],
      )}
      {picker(
        text.headerRow,
        choices.headerRow ?? sheet.headerRow ?? '',
        (row) => ({ ...choices, table: choices.table ?? sheet.table ?? undefined, headerRow: Number(row) }),
        sheet.rows.map(({ number, cells }) =>
          option(
            number,
            `${number}: ${cells
              .filter((cell) => cell !== null && cell !== '')
              .join(' · ')
              .slice(0, ROW_EXCERPT)}`,
          ),
        ),
      )}
      {mappings.length > 0 &&
        picker(text.saved, choices.saved?.code ?? '', chooseSaved, [
          option('', text.noSaved),
          group(text.fitting, savedOptions(mappings.filter(fits))),
          group(text.others, savedOptions(mappings.filter((each) => !fits(each)))),
        ])}
    </div>
  );
}
