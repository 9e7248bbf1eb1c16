import {
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
  useArrowNavigationGroup,
} from '@fluentui/react-components';
import {
  ArrowUploadRegular,
  ChevronDownRegular,
  ChevronRightRegular,
  CubeRegular,
  DocumentTextRegular,
  FlashRegular,
  HistoryRegular,
  HomeRegular,
  ReceiptRegular,
} from '@fluentui/react-icons';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useCompany } from '../app/company.js';
import type { Route } from '../app/routes.js';
import { PLACES } from '../app/text.js';
import { sendsInvoices } from '../fiscal/offers.js';
import { FISCAL } from '../fiscal/text.js';
import { FOCUS_RING, NARROW, RULE, useLayout } from '../parts/layout.js';
import { entriesOf, everydayAmong } from '../tables/catalog-entries.js';
import { byModule } from '../tables/find.js';
import { TABLES } from '../tables/text.js';
import { useText } from '../text/wording.js';
import { addressOf } from './addresses.js';

const useStyles = makeStyles({
  sidebar: {
    flex: '0 0 232px',
    padding: '8px 8px 16px',
    overflowY: 'auto',
    borderRight: RULE,
    backgroundColor: tokens.colorNeutralBackground2,
    [NARROW]: { position: 'absolute', inset: 0, zIndex: 5, borderRight: 'none' },
  },
  closed: { [NARROW]: { display: 'none' } },
  module: {
    ...typographyStyles.caption1Strong,
    padding: '14px 10px 4px',
    color: tokens.colorNeutralForeground3,
  },
  link: {
    gap: '10px',
    padding: '5px 10px',
    scrollMarginBlock: '48px',
    borderRadius: tokens.borderRadiusMedium,
    color: tokens.colorNeutralForeground1,
    textDecorationLine: 'none',
    '> svg': { fontSize: '20px' },
    ':hover': { backgroundColor: tokens.colorNeutralBackground2Hover },
    ':focus-visible': FOCUS_RING,
    '&[aria-current="page"]': {
      fontWeight: tokens.fontWeightSemibold,
      color: tokens.colorBrandForeground2,
      backgroundColor: tokens.colorBrandBackground2,
    },
  },
  area: {
    gap: '6px',
    width: '100%',
    border: 'none',
    font: 'inherit',
    textAlign: 'start',
    backgroundColor: 'transparent',
    cursor: 'pointer',
    '> svg': { flexShrink: 0, fontSize: '14px' },
  },
  within: { paddingLeft: '20px' },
});

interface SidebarProps {
  current: Route;
  /** Matters only in a narrow window, where it covers the screen. */
  open: boolean;
  inert: boolean;
  onChoose(route: Route): void;
}

/** One tab stop: the arrow keys move within it. */
export function Sidebar({ current, open, inert, onChoose }: SidebarProps): ReactNode {
  const text = useText(PLACES);
  const tableText = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  const fiscal = useText(FISCAL);
  const company = useCompany();
  const { catalog, writable } = company;
  const arrows = useArrowNavigationGroup({ axis: 'vertical', memorizeCurrent: true });

  const root = useRef<HTMLElement>(null);
  // A process, a report or a cube has no link of its own: its list's stands for it.
  const address = addressOf(current).replace(/^(#\/(?:processes|reports|cubes))\/.*/, '$1');

  const [unfolded, setUnfolded] = useState<Record<string, boolean>>({});
  const tables = entriesOf(catalog).filter(({ route }) => route.screen === 'table');
  const everyday = everydayAmong(tables);
  const isEveryday = everyday.some(({ route }) => addressOf(route) === address);
  const areas = byModule(
    tables.map((each) => (each.isDerived ? { ...each, moduleLabel: tableText.derived } : each)),
  );

  useEffect(() => {
    root.current?.querySelector(`[href="${CSS.escape(address)}"]`)?.scrollIntoView({ block: 'nearest' });
  }, [address]);

  const link = (route: Route, label: string, icon?: ReactNode): ReactNode => (
    <li key={addressOf(route)}>
      <a
        className={mergeClasses(layout.line, styles.link)}
        href={addressOf(route)}
        aria-current={addressOf(route) === address ? 'page' : undefined}
        onClick={({ ctrlKey, metaKey, shiftKey }) => ctrlKey || metaKey || shiftKey || onChoose(route)}
      >
        {icon}
        {label}
      </a>
    </li>
  );

  return (
    <nav
      ref={root}
      inert={inert}
      aria-label={text.sections}
      className={mergeClasses(styles.sidebar, !open && styles.closed)}
      {...arrows}
    >
      <ul className={layout.list}>
        {link({ screen: 'home' }, text.home, <HomeRegular />)}
        {writable && link({ screen: 'import' }, text.import, <ArrowUploadRegular />)}
        {catalog.processes.length > 0 && link({ screen: 'processes' }, text.processes, <FlashRegular />)}
        {catalog.reports.length > 0 && link({ screen: 'reports' }, text.reports, <DocumentTextRegular />)}
        {catalog.cubes.length > 0 && link({ screen: 'cubes' }, text.cubes, <CubeRegular />)}
        {sendsInvoices(company) && link({ screen: 'fiscal' }, fiscal.title, <ReceiptRegular />)}
        {link({ screen: 'history' }, text.history, <HistoryRegular />)}
      </ul>
      <div className={styles.module} aria-hidden>
        {tableText.everyday}
      </div>
      <ul className={layout.list} aria-label={tableText.everyday}>
        {everyday.map(({ route, label }) => link(route, label))}
      </ul>
      <div className={styles.module} aria-hidden>
        {text.allTables}
      </div>
      {areas.map(({ label, items }) => {
        const isOpen =
          unfolded[label] ?? (!isEveryday && items.some(({ route }) => addressOf(route) === address));
        return (
          <div key={label}>
            <button
              type="button"
              className={mergeClasses(layout.line, styles.link, styles.area)}
              aria-expanded={isOpen}
              onClick={() => setUnfolded({ ...unfolded, [label]: !isOpen })}
            >
              {isOpen ? <ChevronDownRegular /> : <ChevronRightRegular />}
              {label}
            </button>
            {isOpen && (
              <ul className={mergeClasses(layout.list, styles.within)} aria-label={label}>
                {items.map(({ route, label: name }) => link(route, name))}
              </ul>
            )}
          </div>
        );
      })}
    </nav>
  );
}
