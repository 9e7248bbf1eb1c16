// Screens are stacked in memory, because office.js takes the browser's history away from a pane.

import { makeStyles, mergeClasses } from '@fluentui/react-components';
import { createContext, type ReactNode, useContext, useEffect, useMemo, useRef, useState } from 'react';
import type { Route } from './routes.js';

interface Entry {
  readonly id: number;
  readonly route: Route;
  /** What had the focus when this screen was opened, and gets it back. */
  readonly opener: Element | null;
}

export interface Navigation {
  open(route: Route): void;
  replace(route: Route): void;
  /** Closes every screen and shows this one. */
  start(route: Route): void;
  /** Returns to the first screen. */
  finish(): void;
  /** Whether the user must stay on this screen for now. */
  readonly held: boolean;
  hold(held: boolean): void;
  /** Absent on the first screen. */
  readonly back?: (() => void) | undefined;
  /** Whether another screen lies over this one. */
  readonly covered: boolean;
}

export interface Stack extends Omit<Navigation, 'covered'> {
  readonly entries: readonly Entry[];
  readonly root: Route;
}

let lastId = 0;

function entryFor(route: Route): Entry {
  return { id: ++lastId, route, opener: document.activeElement };
}

export function useStack(first: Route): Stack {
  const [entries, setEntries] = useState(() => [entryFor(first)]);
  const [held, setHeld] = useState(false);
  const moves = useMemo(() => {
    let holding = false;
    const move = (next: (now: Entry[]) => Entry[]): void => {
      if (!holding) setEntries(next);
    };
    const add = (route: Route, kept: number | undefined): void => {
      const entry = entryFor(route);
      move((now) => [...now.slice(0, kept), entry]);
    };
    return {
      open: (route: Route) => add(route, undefined),
      replace: (route: Route) => add(route, -1),
      start: (route: Route) => add(route, 0),
      finish: () => move((now) => now.slice(0, 1)),
      back: () => move((now) => now.slice(0, Math.max(1, now.length - 1))),
      hold(now: boolean) {
        holding = now;
        setHeld(now);
      },
    };
  }, []);
  return { ...moves, held, entries, root: entries[0]?.route ?? first };
}

const NavigationContext = createContext<Navigation | null>(null);

export function useNavigation(): Navigation {
  const navigation = useContext(NavigationContext);
  if (!navigation) throw new Error('A screen must be inside a ScreenStack');
  return navigation;
}

/** Keeps the user on the screen while `active`: leaving a commit would hide how it ended. */
export function useHold(active: boolean): void {
  const { hold } = useNavigation();
  useEffect(() => {
    if (!active) return undefined;
    hold(true);
    return () => hold(false);
  }, [hold, active]);
}

const useStyles = makeStyles({
  stack: { position: 'relative', flex: '1 1 0', minWidth: 0, minHeight: 0 },
  screen: { position: 'absolute', inset: 0 },
  covered: { visibility: 'hidden' },
});

/** Covered screens stay mounted, so going back finds a form or a grid as it was left. */
export function ScreenStack({
  stack,
  children,
}: {
  stack: Stack;
  children(route: Route): ReactNode;
}): ReactNode {
  const styles = useStyles();
  const { entries } = stack;
  const main = useRef<HTMLElement>(null);
  const shown = useRef(entries);

  useEffect(() => {
    const closed = shown.current[entries.length];
    const wentBack = closed && shown.current[entries.length - 1] === entries.at(-1);
    shown.current = entries;
    if (!wentBack) return;
    const top = main.current?.lastElementChild;
    if (closed.opener instanceof HTMLElement) closed.opener.focus();
    if (!top?.contains(document.activeElement)) top?.querySelector('h1')?.focus();
  }, [entries]);

  return (
    <main className={styles.stack} ref={main}>
      {entries.map(({ id, route }, depth) => {
        const covered = depth < entries.length - 1;
        return (
          <div key={id} inert={covered} className={mergeClasses(styles.screen, covered && styles.covered)}>
            <NavigationContext value={{ ...stack, covered, back: depth > 0 ? stack.back : undefined }}>
              {children(route)}
            </NavigationContext>
          </div>
        );
      })}
    </main>
  );
}
