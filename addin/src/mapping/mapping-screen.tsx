import { Button, Checkbox } from '@fluentui/react-components';
import { TableDismissRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CompanyApi } from '../api/company-api.js';
import type { FieldView, Inspection, Mapping, PushOptions } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Source } from '../app/routes.js';
import { typedValue } from '../fields/typed-value.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Empty, Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { READING, REVIEW } from '../review/text.js';
import { canBeCreated } from '../tables/find.js';
import { useFormats, useText } from '../text/wording.js';
import { FieldOrigin } from './field-origin.js';
import { columnsIn, mappedColumns, type Origins, savedOrigins, suggestedOrigins } from './origins.js';
import { SaveMapping } from './save-mapping.js';
import { type Choices, choicesIn, choosing, SourcePickers } from './source-pickers.js';
import { MAPPING } from './text.js';
import { withUpload } from './uploads.js';

const ROWS_INSPECTED = 100;

function inspect(
  api: CompanyApi,
  source: Source,
  { table, headerRow }: Choices,
  signal: AbortSignal,
): Promise<Inspection> {
  if (source.kind === 'file') {
    return withUpload(api, source.file, signal, (upload) =>
      api.inspect({ kind: 'file', upload, table, headerRow }, signal),
    );
  }
  const top = { ...source.sheet, rows: source.sheet.rows.slice(0, ROWS_INSPECTED) };
  return api.inspect({ kind: 'cells', sheets: [top], table, headerRow }, signal);
}

export function MappingScreen({ source, options }: { source: Source; options: PushOptions }): ReactNode {
  const text = useText(MAPPING);
  const { selectionIn } = useText(REVIEW);
  const { creating } = useText(READING);
  const formats = useFormats();
  const layout = useLayout();
  const company = useCompany();
  const { open } = useNavigation();
  const form = useRef<HTMLDivElement>(null);
  const [choices, setChoices] = useState(() => choicesIn(options));
  const [edited, setEdited] = useState<Origins>({});
  const [createMissing, setCreateMissing] = useState(options.createMissing ?? false);
  const [refusals, setRefusals] = useState(0);
  const inspection = useLoad([choices.table, choices.headerRow], (signal) =>
    inspect(company.api, source, choices, signal),
  );
  const stored = useLoad([company.revision], (signal) => company.api.mappings(signal));

  const sheets = inspection.value?.sheets ?? [];
  const sheet =
    sheets.find(({ name, rows }) => (choices.sheet ? name === choices.sheet : rows.length > 0)) ?? sheets[0];
  const table = company.table(sheet?.table ?? null);
  const mappings = (stored.value ?? []).filter((each) => company.table(each.table)?.writable);
  const fitting = choices.saved ? undefined : mappings.find(({ code }) => sheet?.mappings.includes(code));
  const fields = table?.fields.filter(({ readOnly, local }) => local && !readOnly) ?? [];
  const columns = sheet ? columnsIn(sheet) : [];
  const guessed = choices.saved
    ? savedOrigins(choices.saved, columns, fields, formats)
    : sheet && suggestedOrigins(sheet);
  const origins = { ...guessed, ...edited };
  const mapped = mappedColumns(fields, origins, columns, formats);
  const lacking = fields.filter(
    ({ key, line, name }) => key && !line && !mapped.some(({ field }) => field === name),
  );
  const isLikely = ({ name, key, required }: FieldView): boolean =>
    key || required || Boolean(guessed?.[name]);
  const unlikely = fields.filter((field) => !isLikely(field));
  const used = fields
    .map(({ name }) => origins[name])
    .map((origin) => origin && 'column' in origin && origin.column);
  const unused = columns.filter(({ letters }) => !used.includes(letters));

  useEffect(() => {
    if (refusals > 0) form.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [refusals]);

  function choose(next: Choices): void {
    setChoices(next);
    setEdited({});
    setRefusals(0);
  }

  function read(): Mapping | undefined {
    const unreadable = fields.some((field) => {
      const origin = origins[field.name];
      return origin && 'typed' in origin && typedValue(field, origin.typed, formats) === undefined;
    });
    if (!table || unreadable || lacking.length > 0 || mapped.length === 0) {
      setRefusals(refusals + 1);
      return undefined;
    }
    return {
      table: table.name,
      headerRow: sheet?.headerRow ?? undefined,
      decimalMark: options.decimalMark ?? choices.saved?.decimalMark,
      dateOrder: options.dateOrder ?? choices.saved?.dateOrder,
      columns: mapped,
    };
  }

  function review(): void {
    const mapping = read();
    const chosen = {
      ...options,
      mapping,
      sheet: sheets.length > 1 ? sheet?.name : undefined,
      createMissing: createMissing || undefined,
    };
    if (mapping) open({ screen: 'review', subject: source, options: chosen, overMapping: true });
  }

  const inputs = (listed: readonly FieldView[]): ReactNode => (
    <div className={layout.columns}>
      {listed.map((field) => (
        <FieldOrigin
          key={field.name}
          field={field}
          columns={columns}
          origin={origins[field.name] ?? null}
          missed={refusals > 0 && lacking.includes(field)}
          onChange={(origin) => setEdited({ ...edited, [field.name]: origin })}
        />
      ))}
    </div>
  );
  const footer = (
    <Actions>
      <Button
        appearance="primary"
        disabledFocusable={!table || inspection.loading || inspection.error !== undefined}
        onClick={review}
      >
        {text.review}
      </Button>
    </Actions>
  );
  const suggestion = sheet && fitting && (
    <Notice
      intent="info"
      actions={
        <Button size="small" onClick={() => choose(choosing(fitting, sheet))}>
          {text.useSaved}
        </Button>
      }
    >
      {text.suggestion(fitting.name)}
    </Notice>
  );

  return (
    <Screen
      title={text.title}
      subtitle={source.kind === 'file' ? source.file.name : selectionIn(source.sheet.name)}
      footer={footer}
    >
      <Loaded load={inspection}>
        {() => (
          <>
            {suggestion}
            {sheet && (
              <SourcePickers
                sheets={sheets}
                sheet={sheet}
                mappings={mappings}
                choices={choices}
                onChange={choose}
              />
            )}
            {columns.length === 0 && <Empty icon={<TableDismissRegular />} title={text.emptySheet} />}
            {table && columns.length > 0 && (
              <>
                <div className={layout.stack} ref={form}>
                  <Section title={text.fields}>{inputs(fields.filter(isLikely))}</Section>
                  {unused.length > 0 && (
                    <p className={layout.muted}>
                      {text.unused(unused.map(({ header, letters }) => header || letters).join(', '))}
                    </p>
                  )}
                  {unlikely.length > 0 && (
                    <Section
                      title={text.otherFields(unlikely.length)}
                      fold="closed"
                      glance={unlikely
                        .filter(({ name }) => origins[name])
                        .map(({ label }) => label)
                        .join(', ')}
                    >
                      {inputs(unlikely)}
                    </Section>
                  )}
                </div>
                {fields.some(({ references }) => canBeCreated(company.table(references))) && (
                  <Checkbox
                    label={creating}
                    checked={createMissing}
                    onChange={(_, { checked }) => setCreateMissing(checked === true)}
                  />
                )}
                <SaveMapping existing={mappings} read={read} />
              </>
            )}
          </>
        )}
      </Loaded>
    </Screen>
  );
}
