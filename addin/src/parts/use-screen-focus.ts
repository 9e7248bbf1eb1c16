import { type RefObject, useEffect } from 'react';

/**
 * A screen takes the focus when it opens, at `data-first-focus` or else at its title, and again
 * when the control that had it goes away. A title never takes it from a user who is in the sheet.
 */
export function useScreenFocus(screen: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = screen.current;
    if (!root) return undefined;
    const focusTitle = (): void => {
      if (document.hasFocus()) root.querySelector('h1')?.focus({ preventScroll: true });
    };
    const first = root.querySelector<HTMLElement>('[data-first-focus]');
    if (first) first.focus();
    else focusTitle();

    let focused = document.activeElement;
    const remember = (): void => {
      focused = document.activeElement;
    };
    const observer = new MutationObserver(() => {
      if (focused?.isConnected === false && document.activeElement === document.body) focusTitle();
    });
    root.addEventListener('focusin', remember);
    observer.observe(root, { childList: true, subtree: true });
    return () => {
      root.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, [screen]);
}
