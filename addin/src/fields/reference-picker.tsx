import { Combobox, makeStyles, mergeClasses, Option } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { FieldView, TableView } from '../api/contract.js';
import { RULE, useLayout } from '../parts/layout.js';
import { useFailureText } from '../parts/notice.js';
import { COMMON } from '../parts/text.js';
import { useFormats, useText } from '../text/wording.js';
import { FIELDS } from './text.js';
import { typedText } from './typed-value.js';
import { useReferenceName, useReferences } from './use-references.js';

const useStyles = makeStyles({ options: { maxHeight: '280px', border: RULE }, name: { marginTop: '2px' } });

interface ReferencePickerProps {
  field: FieldView;
  target: TableView;
  label: string | undefined;
  typed: string;
  onChange(typed: string): void;
}

/** Takes a code as typed, or finds one on the server by code or name. */
export function ReferencePicker({ field, target, label, typed, onChange }: ReferencePickerProps): ReactNode {
  const text = useText(FIELDS);
  const common = useText(COMMON);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const describe = useFailureText();
  const [open, setOpen] = useState(false);
  // Opening the list on a code already chosen shows every record, not that one alone.
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<{ typed: string; name: string }>();
  const { value: references, error } = useReferences(open ? target : undefined, search);

  const wasPicked = picked?.typed === typed;
  const looked = useReferenceName(target, open || wasPicked ? '' : typed);
  const name = wasPicked ? picked.name : looked;

  function remark(): string | undefined {
    if (error !== undefined) return describe(error);
    if (!references) return common.loading;
    if (references.found.length === 0) return text.noMatch;
    return references.more > 0 ? text.more(references.more) : undefined;
  }

  return (
    <>
      <Combobox
        freeform
        className={layout.input}
        listbox={{ className: styles.options }}
        expandIcon={{ 'aria-label': text.showOptions }}
        aria-label={label}
        placeholder={text.searchIn(target.label)}
        autoComplete="off"
        open={open}
        onOpenChange={(_, data) => setOpen(data.open)}
        value={typed}
        selectedOptions={[typed]}
        onChange={({ target: input }) => {
          setSearch(input.value);
          onChange(input.value);
        }}
        onOptionSelect={(_, { optionValue, optionText = '' }) => {
          if (optionValue === undefined) return;
          setSearch('');
          setPicked({ typed: optionValue, name: optionText });
          onChange(optionValue);
        }}
      >
        {references?.found.map(({ code, shown, name }) => (
          <Option key={code} value={typedText(field, code, formats)} text={name}>
            <span>
              <span className={layout.strong}>{shown}</span> {name}
            </span>
          </Option>
        ))}
        {remark() && (
          <Option disabled value="" text="">
            {remark()}
          </Option>
        )}
      </Combobox>
      {name && <p className={mergeClasses(layout.muted, styles.name)}>{name}</p>}
    </>
  );
}
