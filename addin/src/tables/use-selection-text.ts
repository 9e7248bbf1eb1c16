import type { Selection } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useFormats, useText } from '../text/wording.js';
import { conditionIn } from './filters.js';
import { TABLES } from './text.js';

/** Puts a selection in words, such as «Lista es MAY · al 31/12/2026». Empty for a whole table. */
export function useSelectionText(): (table: string, selection: Selection) => string {
  const text = useText(TABLES);
  const formats = useFormats();
  const company = useCompany();
  return (table, { where = [], search, asOf }) => {
    const conditions = where.map(conditionIn).map(({ field: name, operator, value }) => {
      const field =
        company.field(table, name) ?? company.field(company.table(table)?.grid?.down ?? null, name);
      const isYesOrNo = field?.type === 'boolean' && /^(true|false)$/.test(value);
      const shown = formats.value(field, isYesOrNo ? value === 'true' : value);
      return `${field?.label ?? name} ${text.operators[operator]} ${shown}`.trim();
    });
    const others = [search && text.searched(search), asOf && text.asOfDate(formats.date(asOf))];
    return [...conditions, ...others].filter(Boolean).join(' · ');
  };
}
