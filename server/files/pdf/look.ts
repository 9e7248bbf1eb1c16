// The page and the type of every printed document, in points. It must read as well in black and white.

import type { Frame, Style } from './pen.js';

export const PAGE = { width: 595.28, height: 841.89, top: 38, bottom: 808 } as const;
export const BODY: Frame = { x: 40, width: PAGE.width - 80 };
export const RIGHT = BODY.x + BODY.width;

/** Between a panel's edge and its text. */
export const INSET = 10;

export const COLOURS = {
  ink: '#1a2129',
  muted: '#5b6672',
  accent: '#17405e',
  rule: '#d3d9df',
  tint: '#f2f5f8',
  paper: '#ffffff',
  mark: '#b3261e',
} as const;

const { ink, muted, accent, paper } = COLOURS;

export const TYPE = {
  title: { face: 'heavy', size: 18, colour: accent },
  issuer: { face: 'heavy', size: 16, colour: ink },
  letter: { face: 'heavy', size: 28, colour: accent },
  number: { face: 'strong', size: 12, colour: ink },
  name: { face: 'strong', size: 11, colour: ink },
  text: { face: 'regular', size: 9, colour: ink },
  strong: { face: 'strong', size: 9, colour: ink },
  label: { face: 'regular', size: 9, colour: muted },
  small: { face: 'regular', size: 8, colour: muted },
  smallStrong: { face: 'strong', size: 8, colour: ink },
  heading: { face: 'strong', size: 7.5, colour: accent, tracking: 0.4 },
  total: { face: 'heavy', size: 13, colour: paper },
} as const satisfies Record<string, Style>;
