import { makeStyles, tokens, typographyStyles } from '@fluentui/react-components';

export const RULE = `1px solid ${tokens.colorNeutralStroke2}`;
export const FOCUS_RING = { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: '-2px' };
export const NARROW = '@media (max-width: 719px)';

/** A button that looks like the text around it until it is pointed at. */
export const PLAIN_BUTTON = {
  border: 'none',
  borderRadius: tokens.borderRadiusMedium,
  font: 'inherit',
  textAlign: 'start',
  color: 'inherit',
  backgroundColor: 'transparent',
  cursor: 'pointer',
  ':hover': { backgroundColor: tokens.colorSubtleBackgroundHover },
  ':focus-visible': FOCUS_RING,
} as const;

/** The few arrangements that every screen is made of. */
export const useLayout = makeStyles({
  stack: { display: 'flex', flexDirection: 'column', gap: '12px', minWidth: 0 },
  tight: { display: 'flex', flexDirection: 'column', gap: '4px', minWidth: 0 },
  row: { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: '8px', minWidth: 0 },
  line: { display: 'flex', alignItems: 'center', gap: '8px', minWidth: 0 },
  grow: { flex: '1 1 0', minWidth: 0 },
  /** As many columns as fit: one in the pane. */
  columns: {
    display: 'grid',
    gridTemplateColumns: 'repeat(auto-fill, minmax(min(240px, 100%), 1fr))',
    alignItems: 'start',
    gap: '12px 16px',
  },
  card: {
    padding: '12px',
    border: RULE,
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  list: { margin: 0, padding: 0, listStyleType: 'none' },
  ruled: {
    margin: 0,
    padding: 0,
    listStyleType: 'none',
    border: RULE,
    borderRadius: tokens.borderRadiusLarge,
    '> li': { padding: '8px 12px' },
    '> li + li': { borderTop: RULE },
  },
  heading: { ...typographyStyles.body1Strong, margin: 0 },
  strong: { fontWeight: tokens.fontWeightSemibold },
  muted: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  clipped: { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  start: { alignSelf: 'flex-start' },
  /** Fluent's inputs have a least width that a narrow pane cannot give. */
  input: {
    width: '100%',
    minWidth: 0,
    maxWidth: 'none',
    '& input, & select': { textOverflow: 'ellipsis', width: '100%', minWidth: 0 },
  },
  spoken: {
    position: 'absolute',
    width: '1px',
    height: '1px',
    overflow: 'hidden',
    clipPath: 'inset(50%)',
    whiteSpace: 'nowrap',
  },
});
