import { makeStyles, mergeClasses, typographyStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { FieldView, FunctionDetail, Value, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { useFormats, useText } from '../text/wording.js';
import { DETAIL } from './text.js';

/** As many as read well on a line of the pane. The sheet has them all. */
const SHOWN_TEXTS = 3;

const useStyles = makeStyles({
  figure: { fontVariantNumeric: 'tabular-nums', whiteSpace: 'nowrap' },
  sum: typographyStyles.subtitle2,
});

interface DetailText {
  fields(detail: FunctionDetail): readonly FieldView[];
  figure(detail: FunctionDetail, value: Value | undefined): string;
  parameters(detail: FunctionDetail): string;
}

export function useDetailText(): DetailText {
  const formats = useFormats();
  const { catalog } = useCompany();
  const reportOf = (detail: FunctionDetail) => catalog.reports.find(({ name }) => name === detail.report);
  const fields: DetailText['fields'] = (detail) => reportOf(detail)?.fields ?? [];
  return {
    fields,
    figure: (detail, value) =>
      formats.value(
        fields(detail).find(({ name }) => name === detail.field),
        value,
      ),
    parameters: (detail) =>
      (reportOf(detail)?.parameters ?? [])
        .filter(({ name }) => name in detail.parameters)
        .map((field) => `${field.label}: ${formats.value(field, detail.parameters[field.name])}`)
        .join(' · '),
  };
}

export function DetailRows({ detail }: { detail: FunctionDetail }): ReactNode {
  const text = useText(DETAIL);
  const layout = useLayout();
  const styles = useStyles();
  const formats = useFormats();
  const { api } = useCompany();
  const describe = useDetailText();
  const fields = describe.fields(detail);
  const date = fields.find(({ type }) => type === 'date');
  const texts = fields.filter(({ type }) => ['code', 'text', 'choice'].includes(type)).slice(0, SHOWN_TEXTS);

  function shown(row: Values): ReactNode {
    const [name, ...more] = new Set(
      texts.map((field) => formats.value(field, row[field.name])).filter(Boolean),
    );
    return (
      <>
        <div className={layout.line}>
          <span className={mergeClasses(layout.grow, layout.clipped)} title={name}>
            {name}
          </span>
          <span className={mergeClasses(layout.strong, styles.figure)}>
            {describe.figure(detail, row[detail.field])}
          </span>
        </div>
        <p className={layout.muted}>
          {[date && formats.value(date, row[date.name]), ...more].filter(Boolean).join(' · ')}
        </p>
      </>
    );
  }

  return (
    <>
      <div className={mergeClasses(layout.card, layout.tight)}>
        <div className={mergeClasses(layout.line, styles.sum)}>
          <span className={layout.grow}>{text.total}</span>
          <span className={styles.figure}>{describe.figure(detail, detail.sum)}</span>
        </div>
        <p className={layout.muted}>{describe.parameters(detail)}</p>
        <p className={layout.muted}>
          {detail.total > 0 ? text.count(formats.number(detail.total)) : text.none}
        </p>
      </div>
      {detail.total > 0 && (
        <Paged
          label={text.rows}
          total={detail.total}
          held={detail.rows}
          fetchPage={async (slice, signal) => {
            const { rows, ...page } = await api.reportRows(detail.report, detail.parameters, slice, signal);
            return { ...page, items: rows };
          }}
        >
          {shown}
        </Paged>
      )}
    </>
  );
}
