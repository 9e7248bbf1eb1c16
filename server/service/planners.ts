// From what an edge was asked, to the planner that works it out.

import { Desk } from '../changes/desk.js';
import type { Planner } from '../changes/plan.js';
import { planProcess } from '../changes/process.js';
import { type Push, planPush } from '../changes/push.js';
import { planUndo } from '../changes/undo.js';
import type { LiveSheet, PlanRequest, PushOptions } from '../contract/requests.js';
import { openBook } from '../files/open-book.js';
import { jsonBook, liveBook } from '../sheets/given-books.js';
import { operationFor } from './fiscal-tasks.js';
import { economiseFor, watchingHeap } from './heap.js';
import { mappingFor } from './mappings.js';
import type { NamedFile, Uploads } from './uploads.js';

type Source = Omit<Push, 'options'>;

export function liveSource(sheets: readonly LiveSheet[]): Source {
  return {
    subject: `Excel: ${sheets.map(({ name }) => name).join(', ')}`,
    book: liveBook(sheets),
    tables: new Map(sheets.flatMap(({ name, table }) => (table ? [[name, table]] : []))),
  };
}

export async function fileSource({ name, content }: NamedFile, options: PushOptions = {}): Promise<Source> {
  const { encoding, separator } = options;
  economiseFor(content);
  return { subject: name, book: await openBook(content, { name, encoding, separator }) };
}

export function pushPlanner(source: Source, options: PushOptions = {}): Planner {
  return async (desk) => {
    const watched = new Desk({ ...desk, progress: watchingHeap(desk.progress) }, desk.session, desk.company);
    return planPush(watched, {
      ...source,
      options: { ...options, mapping: await mappingFor(desk, options.mapping) },
    });
  };
}

/** With what a tax authority answered, for a process that consults one. */
export type KeptRequest = PlanRequest & { readonly answer?: unknown };

export function plannerFor(request: KeptRequest, uploads: Uploads): Planner {
  switch (request.kind) {
    case 'file':
      return async (desk) => {
        const source = await fileSource(await uploads.read(request.upload), request.options);
        return pushPlanner(source, request.options)(desk);
      };
    case 'cells':
      return pushPlanner(liveSource(request.sheets), request.options);
    case 'rows': {
      const book = jsonBook([{ name: request.table, rows: request.rows }]);
      return pushPlanner(
        { subject: `API: ${request.table}`, book },
        { ...request.options, table: request.table },
      );
    }
    case 'process':
      return async (desk) => {
        const process = desk.catalog.process(request.process);
        const operation = await operationFor(process);
        return (
          operation?.plan(desk, request.parameters, request.answer) ??
          planProcess(desk, process, request.parameters)
        );
      };
    case 'undo':
      return (desk) => planUndo(desk, request.changeset);
  }
}
