import axe from 'axe-core';
import { expect } from 'vitest';
import { sees } from './office.js';

/** What axe finds, and anything but the grid that scrolls sideways. */
async function defectsOf(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const moving = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1);
    await Promise.allSettled(moving.map(({ finished }) => finished));
    // Fluent's focus guards are hidden yet focusable on purpose: they hand the focus on at once.
    const { violations } = await window.axe.run(
      { exclude: ['[data-tabster-dummy]', '[inert]'] },
      { resultTypes: ['violations'] },
    );
    const sideways = [...document.querySelectorAll('html, body *:not([role="grid"])')].filter(
      (element) =>
        element.scrollWidth > element.clientWidth &&
        (element === document.documentElement || getComputedStyle(element).overflowX === 'auto'),
    );
    return [
      ...violations.flatMap(({ id, nodes }) =>
        nodes.map(({ failureSummary, html }) => `${id}: ${failureSummary} ${html}`),
      ),
      ...sideways.map((element) => `scrolls sideways: ${element.textContent.slice(0, 80)}`),
    ];
  });
}

/** Waits for the text, then checks the screen that shows it. Once for each screen is enough: axe is slow. */
export async function seesAccessibly(page, text) {
  await sees(page, text);
  expect.soft(await defectsOf(page), `the screen with "${text}"`).toEqual([]);
}
