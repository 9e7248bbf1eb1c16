// A cube in each of the formats that it leaves in.

import { pipeline } from 'node:stream/promises';
import type { CubeRequest } from '../changes/cube-request.js';
import { cubeRows, rowsAsObjects } from '../changes/cube-rows.js';
import { cubeAsCsvRows, cubeAsSheet, subtitleOf } from '../changes/cube-sheet.js';
import type { Desk } from '../changes/desk.js';
import type { ExtractFormat } from '../contract/cubes.js';
import type { HelpBlock } from '../files/xlsx/write-workbook.js';
import type { Value } from '../values/value.js';
import { csvWith, type Download, jsonArray, sheetLines, workbookWith } from './downloads.js';

export interface CubeDownload {
  readonly download: Download;
  /** Final once the download has ended. */
  rowCount(): number;
}

function helpOn(request: CubeRequest, { language }: Desk): HelpBlock[] {
  const { cube, measures } = request;
  const paragraph = (text: string): HelpBlock => ({ kind: 'paragraph', text });
  return [
    { kind: 'heading', text: cube.label[language] },
    paragraph(cube.help[language]),
    paragraph(subtitleOf(request, language)),
    ...measures.flatMap(({ label, help }) =>
      help ? paragraph(`${label[language]}: ${help[language]}`) : [],
    ),
  ];
}

export async function cubeDownload(
  desk: Desk,
  request: CubeRequest,
  format: ExtractFormat,
  byteOrderMark = true,
): Promise<CubeDownload> {
  if (format === 'sheet' || format === 'xlsx') {
    const sheet = await cubeAsSheet(desk, request);
    const download: Download =
      format === 'xlsx'
        ? await workbookWith(desk, [sheet], helpOn(request, desk))
        : (output) => pipeline(sheetLines(sheet), output);
    return { download, rowCount: () => sheet.layout.rowCount };
  }
  let count = 0;
  async function* rows(): AsyncGenerator<Value[][]> {
    for await (const batch of cubeRows(request)) {
      count += batch.length;
      yield batch;
    }
  }
  const download: Download =
    format === 'csv'
      ? csvWith(cubeAsCsvRows(request, rows()), byteOrderMark)
      : (output) => pipeline(jsonArray(rowsAsObjects(request, rows())), output);
  return { download, rowCount: () => count };
}
