// The printing and the text files that the server hands to other threads.

import { reading, type Visit } from '../changes/desk.js';
import type { ScratchOwner } from '../store/scratch.js';
import type { Values } from '../values/value.js';
import { type PrintedFile, type PrintRequest, printDocuments } from './printing.js';
import { reportAsText } from './text-files.js';

export const FILE_TASKS = {
  print(visit: Visit, _owner: ScratchOwner, request: PrintRequest): Promise<PrintedFile> {
    return reading(visit, (desk) => printDocuments(desk, request));
  },

  textFile(
    visit: Visit,
    _owner: ScratchOwner,
    asked: { report: string; parameters: Values },
  ): Promise<PrintedFile> {
    return reading(visit, async (desk) => {
      const report = desk.catalog.report(asked.report);
      const content = await reportAsText(desk, report, asked.parameters);
      return { name: `${report.textLayout} ${(await desk.circumstances()).today}`, content };
    });
  },
};
