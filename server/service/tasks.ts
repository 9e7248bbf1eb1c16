// The work that the server hands to other threads, because it grows with the size of a file.

import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { reading, type Visit } from '../changes/desk.js';
import { KeptPlans } from '../changes/kept-plans.js';
import { rebase } from '../changes/push.js';
import type { Outcome, PlanView } from '../contract/changes.js';
import type { Inspection, InspectionRequest, PlanRequest } from '../contract/requests.js';
import type { Rebase, RebaseRequest } from '../contract/sheets.js';
import type { ScratchOwner } from '../store/scratch.js';
import { problem, Refusal } from '../values/faults.js';
import { CUBE_TASKS } from './cube-tasks.js';
import { FILE_TASKS } from './file-tasks.js';
import { FISCAL_TASKS, isClosing, operationFor } from './fiscal-tasks.js';
import { inspectBook } from './inspection.js';
import { markedCopyOf } from './marked-copy.js';
import { fileSource, type KeptRequest, liveSource, plannerFor } from './planners.js';
import { Uploads } from './uploads.js';

const NOT_A_FILE = problem(
  'not-a-file',
  'Esta vista previa no viene de un archivo, así que no hay una copia para marcar.',
  'This preview does not come from a file, so there is no copy to mark.',
);

export function keptPlans(visit: Visit, owner: ScratchOwner): KeptPlans<KeptRequest> {
  return new KeptPlans(visit, owner, (request) => plannerFor(request, new Uploads(visit.store, owner)));
}

export const TASKS = {
  ...CUBE_TASKS,
  ...FISCAL_TASKS,
  ...FILE_TASKS,

  async plan(visit: Visit, owner: ScratchOwner, request: PlanRequest): Promise<PlanView> {
    if (request.kind !== 'process') return keptPlans(visit, owner).keep(request);
    const operation = await operationFor(visit.catalog.process(request.process));
    return keptPlans(visit, owner).keep({
      ...request,
      answer: await operation?.consult?.(visit, request.parameters),
    });
  },

  commit(
    visit: Visit,
    owner: ScratchOwner,
    given: { plan: string; partial: boolean; key: string | undefined },
  ): Promise<Outcome> {
    return keptPlans(visit, owner).commit(given.plan, given.partial, given.key, async (request) => {
      if (request.kind !== 'process') return undefined;
      const act = (await operationFor(visit.catalog.process(request.process)))?.act;
      return act && (() => act(visit, request.parameters, isClosing));
    });
  },

  rebase(
    visit: Visit,
    _owner: ScratchOwner,
    { table, sheet, resolutions }: RebaseRequest & { table: string },
  ): Promise<Rebase> {
    return reading(visit, (desk) =>
      rebase(desk, { ...liveSource([{ ...sheet, table }]), options: { resolutions } }),
    );
  },

  async inspect(visit: Visit, owner: ScratchOwner, request: InspectionRequest): Promise<Inspection> {
    const { book } =
      request.kind === 'cells'
        ? liveSource(request.sheets)
        : await fileSource(await new Uploads(visit.store, owner).read(request.upload));
    return reading(visit, (desk) => inspectBook(desk, book, request));
  },

  async markCopy(
    visit: Visit,
    owner: ScratchOwner,
    plan: string,
  ): Promise<{ name: string; content: Uint8Array }> {
    const plans = keptPlans(visit, owner);
    const request = await plans.request(plan);
    if (request.kind !== 'file') throw new Refusal(NOT_A_FILE, 'not-found');
    const file = await new Uploads(visit.store, owner).read(request.upload);
    const { book } = await fileSource(file, request.options);
    const { readings, faultCount, warningCount } = await plans.view(plan);
    const faults = (await plans.page(plan, 'faults', 0, faultCount)).items;
    const warnings = (await plans.page(plan, 'warnings', 0, warningCount)).items;
    const output = new PassThrough();
    const write = markedCopyOf(
      { content: file.content, book },
      { readings, faults, warnings },
      visit.language,
    );
    const [content] = await Promise.all([buffer(output), write(output)]);
    return { name: file.name, content };
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[2];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
