import { Checkbox, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { useLayout } from '../parts/layout.js';
import { useText } from '../text/wording.js';
import { CUBES } from './text.js';

const useStyles = makeStyles({
  group: {
    display: 'grid',
    gridTemplateColumns: 'repeat(auto-fill, minmax(min(220px, 100%), 1fr))',
    minWidth: 0,
    margin: '-4px 0 0 -8px',
    padding: 0,
    border: 'none',
  },
  fault: { gridColumn: '1 / -1', paddingLeft: '8px', color: tokens.colorPaletteRedForeground1 },
});

interface ChecksProps {
  label: string;
  options: readonly { readonly name: string; readonly label: string }[];
  chosen: readonly string[];
  /** In the order of the options. */
  onChange(chosen: string[]): void;
}

/** Things of which at least one must be ticked. */
export function Checks({ label, options, chosen, onChange }: ChecksProps): ReactNode {
  const text = useText(CUBES);
  const layout = useLayout();
  const styles = useStyles();
  const toggle = (toggled: string): void =>
    onChange(options.map(({ name }) => name).filter((name) => chosen.includes(name) !== (name === toggled)));
  return (
    <fieldset aria-label={label} className={styles.group}>
      {options.map((option) => (
        <Checkbox
          key={option.name}
          label={option.label}
          checked={chosen.includes(option.name)}
          onChange={() => toggle(option.name)}
        />
      ))}
      {chosen.length === 0 && (
        <p role="alert" className={mergeClasses(layout.muted, styles.fault)}>
          {text.chooseOne}
        </p>
      )}
    </fieldset>
  );
}
