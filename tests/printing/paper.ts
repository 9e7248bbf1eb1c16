// Reads a PDF back with Poppler, and its QR with a decoder that knows nothing of our encoder.

import { execFileSync } from 'node:child_process';
import jsQR from 'jsqr';
import { printDocuments } from '../../server/service/printing.js';
import { machine } from '../support/machine.js';

const run = (tool, args, input) => execFileSync(tool, args, { input, maxBuffer: 2 ** 28 });

/** Each page's lines, with single spaces between their columns. The slanted marks are left out. */
export function pagesOf(pdf) {
  const pages = String(run(machine.pdftotext, ['-layout', '-nodiag', '-', '-'], pdf)).split('\f');
  return pages.slice(0, -1).map((page) =>
    page
      .split('\n')
      .map((line) => line.replace(/\s+/g, ' ').trim())
      .filter(Boolean)
      .join('\n'),
  );
}

/** Every word, with its box in points. */
export function wordsOf(pdf) {
  const html = String(run(machine.pdftotext, ['-bbox', '-nodiag', '-', '-'], pdf));
  return html.split('<page ').flatMap((page, number) =>
    [...page.matchAll(/xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g)].map((found) => {
      const [left, top, right, bottom] = found.slice(1, 5).map(Number);
      return { page: number, left, top, right, bottom, text: found[5] };
    }),
  );
}

/** What a scanner of 150 dots an inch finds on a page. */
export function qrOn(pdf, page = 1) {
  const image = run(
    machine.pdftoppm,
    ['-gray', '-r', '150', '-f', `${page}`, '-l', `${page}`, '-y', '1300', '-'],
    pdf,
  );
  const [header, width, height] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(image.toString('latin1', 0, 30));
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let at = 0; at < width * height; at++) pixels.fill(image[header.length + at], 4 * at, 4 * at + 4);
  return jsQR(pixels, Number(width), Number(height))?.data;
}

export async function printed(company, references, more = {}) {
  const request = { references: [references].flat(), format: 'pdf', ...more };
  return Buffer.from((await company.read((desk) => printDocuments(desk, request))).content);
}
