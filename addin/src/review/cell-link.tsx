import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { createContext, type ReactNode, useContext } from 'react';
import { FOCUS_RING } from '../parts/layout.js';
import { useText } from '../text/wording.js';
import { REVIEW } from './text.js';

export interface Addresses {
  /** Present when the cells are in the open workbook. */
  readonly jumpTo?: ((sheet: string, cell: string) => void) | undefined;
  /** Whether an address needs its sheet's name to be found. */
  readonly severalSheets: boolean;
}

export const AddressesContext = createContext<Addresses>({ severalSheets: false });

const useStyles = makeStyles({
  address: {
    ...typographyStyles.caption1Strong,
    flexShrink: 0,
    minWidth: '32px',
    maxWidth: '50%',
    padding: '4px 6px',
    border: 'none',
    borderRadius: tokens.borderRadiusMedium,
    textAlign: 'center',
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  link: {
    color: tokens.colorBrandForeground2,
    backgroundColor: tokens.colorBrandBackground2,
    cursor: 'pointer',
    ':hover': { textDecorationLine: 'underline' },
    ':focus-visible': FOCUS_RING,
  },
});

/** A cell's address, which in Excel goes there. */
export function CellLink({ sheet, cell }: { sheet: string | null; cell: string | null }): ReactNode {
  const text = useText(REVIEW);
  const styles = useStyles();
  const { jumpTo, severalSheets } = useContext(AddressesContext);
  const address = [severalSheets && sheet, cell].filter(Boolean).join('!');
  if (!address) return null;
  if (!jumpTo || !sheet || !cell) return <span className={styles.address}>{address}</span>;
  return (
    <button
      type="button"
      className={mergeClasses(styles.address, styles.link)}
      aria-label={text.goTo(address)}
      title={text.goTo(address)}
      onClick={() => jumpTo(sheet, cell)}
    >
      {address}
    </button>
  );
}
