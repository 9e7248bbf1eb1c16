// The answers that are not one JSON value.

import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import type { Desk } from '../../changes/desk.js';
import type { PulledSheet } from '../../changes/pulled-sheet.js';
import { type Download, sheetLines } from '../../service/downloads.js';
import { ANSWERED } from '../route.js';

export const NDJSON = 'application/x-ndjson';
export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export async function sendSheet(
  response: Response,
  sheet: PulledSheet,
  layoutOnly = false,
): Promise<typeof ANSWERED> {
  await pipeline(sheetLines(sheet, layoutOnly), response.type(NDJSON));
  return ANSWERED;
}

export async function sendFile(
  response: Response,
  desk: Desk,
  name: string,
  format: 'xlsx' | 'csv',
  download: Download,
): Promise<typeof ANSWERED> {
  await download(response.attachment(`${name} ${(await desk.circumstances()).today}.${format}`));
  return ANSWERED;
}
