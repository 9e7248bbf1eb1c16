import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { ArrowLeftRegular } from '@fluentui/react-icons';
import { type ReactNode, useRef } from 'react';
import { useNavigation } from '../app/navigation.js';
import { useText } from '../text/wording.js';
import { NARROW, RULE, useLayout } from './layout.js';
import { COMMON } from './text.js';
import { useScreenFocus } from './use-screen-focus.js';

const GUTTER = { paddingInline: '28px', [NARROW]: { paddingInline: '12px' } };

const useStyles = makeStyles({
  screen: { display: 'flex', flexDirection: 'column', height: '100%', minHeight: 0 },
  scroller: { position: 'relative', flex: '1 1 0', overflowY: 'auto' },
  body: {
    ...GUTTER,
    gap: '16px',
    maxWidth: '1000px',
    paddingBlock: '20px',
    [NARROW]: { paddingInline: '12px', paddingBlock: '12px' },
  },
  wide: { maxWidth: 'none' },
  filling: { maxWidth: 'none', height: '100%', minHeight: '420px', gap: '12px' },
  header: { alignItems: 'flex-start' },
  titles: { flex: '1 1 200px', gap: '2px' },
  back: { marginLeft: '-6px', marginRight: '-4px', [NARROW]: { marginBlock: '-4px' } },
  title: {
    ...typographyStyles.subtitle1,
    margin: 0,
    outlineStyle: 'none',
    [NARROW]: typographyStyles.subtitle2,
  },
  footer: {
    ...GUTTER,
    paddingBlock: '10px',
    borderTop: RULE,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  footerBody: { gap: '8px', maxWidth: '944px' },
});

interface ScreenProps {
  title: string;
  /** The content says what the screen is, so the title is only for screen readers. */
  unseenTitle?: boolean;
  subtitle?: ReactNode;
  actions?: ReactNode;
  /** Stays in view under the content. */
  footer?: ReactNode;
  /** The content takes all the room and scrolls by itself. */
  filling?: boolean;
  /** The content may be as wide as the window. */
  wide?: boolean;
  children: ReactNode;
}

export function Screen(props: ScreenProps): ReactNode {
  const { title, unseenTitle, subtitle, actions, footer, filling, wide, children } = props;
  const common = useText(COMMON);
  const layout = useLayout();
  const styles = useStyles();
  const { back, held } = useNavigation();
  const root = useRef<HTMLDivElement>(null);

  useScreenFocus(root);

  return (
    <div className={styles.screen} ref={root}>
      <div className={styles.scroller}>
        <div
          className={mergeClasses(layout.stack, styles.body, wide && styles.wide, filling && styles.filling)}
        >
          <div className={mergeClasses(layout.row, styles.header, unseenTitle && layout.spoken)}>
            {back && (
              <Button
                className={styles.back}
                appearance="subtle"
                icon={<ArrowLeftRegular />}
                aria-label={common.back}
                title={common.back}
                disabledFocusable={held}
                onClick={back}
              />
            )}
            <div className={mergeClasses(layout.tight, styles.titles)}>
              <h1 className={styles.title} tabIndex={-1}>
                {title}
              </h1>
              {subtitle && <p className={layout.muted}>{subtitle}</p>}
            </div>
            {actions && <div className={layout.row}>{actions}</div>}
          </div>
          {children}
        </div>
      </div>
      {footer && (
        <div className={styles.footer}>
          <div className={mergeClasses(layout.stack, styles.footerBody)}>{footer}</div>
        </div>
      )}
    </div>
  );
}
