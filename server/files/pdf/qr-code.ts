import bwip from '@bwip-js/node';
import type { Block } from './blocks.js';
import type { Pen } from './pen.js';

/** Drawn as shapes, so that it is sharp on any printer. Leave four modules of blank paper around it. */
export function qrCode(pen: Pen, text: string, x: number, side: number): Block {
  const [symbol] = bwip.raw('qrcode', text, 'eclevel=M');
  if (!symbol || !('pixs' in symbol)) throw new Error('The encoder gave no QR code');
  const { pixs, pixx: modules } = symbol;
  return {
    height: side,
    draw(y) {
      const { pdf } = pen;
      pdf
        .save()
        .translate(x, y)
        .scale(side / modules);
      for (let row = 0; row < modules; row++) {
        const cells = pixs.slice(row * modules, (row + 1) * modules).join('');
        for (const { index, 0: run } of cells.matchAll(/1+/g)) pdf.rect(index, row, run.length, 1);
      }
      pdf.fill('#000000').restore();
    },
  };
}
