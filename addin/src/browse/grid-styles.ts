import { makeStyles, tokens } from '@fluentui/react-components';
import { FOCUS_RING, RULE } from '../parts/layout.js';

export const ROW_HEIGHT = 32;

export const useGridStyles = makeStyles({
  grid: {
    position: 'relative',
    flex: '1 1 0',
    minWidth: 0,
    minHeight: 0,
    overflow: 'auto',
    border: RULE,
    borderRadius: tokens.borderRadiusLarge,
    outlineStyle: 'none',
    ':focus-visible [data-active]': FOCUS_RING,
  },
  body: { position: 'relative' },
  row: {
    display: 'flex',
    width: '100%',
    height: `${ROW_HEIGHT}px`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  placed: { position: 'absolute', ':hover': { backgroundColor: tokens.colorNeutralBackground2 } },
  head: {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    borderBottom: RULE,
    fontWeight: tokens.fontWeightSemibold,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  cell: {
    flexShrink: 0,
    paddingInline: '10px',
    lineHeight: `${ROW_HEIGHT - 1}px`,
    overflow: 'hidden',
    textOverflow: 'ellipsis',
    whiteSpace: 'nowrap',
    cursor: 'default',
  },
  heading: {
    cursor: 'pointer',
    userSelect: 'none',
    ':hover': { backgroundColor: tokens.colorNeutralBackground3Hover },
    '> svg': { marginLeft: '4px', verticalAlign: '-2px', color: tokens.colorBrandForeground1 },
  },
  number: { textAlign: 'end', fontVariantNumeric: 'tabular-nums' },
  derived: { color: tokens.colorNeutralForeground3 },
  active: { boxShadow: `inset 0 0 0 2px ${tokens.colorBrandStroke1}` },
  awaited: {
    '::before': {
      content: '""',
      display: 'inline-block',
      width: '70%',
      height: '8px',
      borderRadius: tokens.borderRadiusMedium,
      backgroundColor: tokens.colorNeutralStencil2,
    },
  },
});
