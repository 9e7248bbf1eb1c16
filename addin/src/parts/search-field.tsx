import { Input } from '@fluentui/react-components';
import { SearchRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useLayout } from './layout.js';

interface SearchFieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** Enter takes the best match. */
  onEnter?(): void;
  /** Whether the screen opens with the focus here. */
  first?: boolean;
}

export function SearchField({ label, value, onChange, onEnter, first }: SearchFieldProps): ReactNode {
  const layout = useLayout();
  return (
    <Input
      type="search"
      className={layout.input}
      contentBefore={<SearchRegular />}
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      data-first-focus={first || undefined}
      value={value}
      onChange={(_, data) => onChange(data.value)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !onEnter) return;
        event.preventDefault();
        onEnter();
      }}
    />
  );
}
