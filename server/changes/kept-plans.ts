// A plan shown in the pane is kept, so that any server can page through it and commit it.

import type {
  ChangeView,
  FaultView,
  Outcome,
  OverviewHead,
  OverviewRowView,
  OverviewView,
  Page,
  PlanView,
  SkipView,
} from '../contract/changes.js';
import { Scratch, type ScratchOwner } from '../store/scratch.js';
import type { Window } from '../store/selection.js';
import { batchesOf } from '../values/batches.js';
import { problem, Refusal } from '../values/faults.js';
import type { Idempotency } from './apply.js';
import { batchesIn, changeListOf, inOrder } from './change-list.js';
import { commit, earlierOutcome } from './commit.js';
import { reading, type Visit } from './desk.js';
import { plannedOverviews, UNKNOWN_OVERVIEW } from './overviews.js';
import { EVERY_LINE, type PackedChange, type PackedOrigin, pageOfLines, unpack } from './packed-changes.js';
import { digestOf, type Planner } from './plan.js';
import { STALE_PLAN } from './problems.js';
import { inSheetOrder, listCountsOf, noteViews, packerFor, plannedSkips, summaryOf } from './views.js';

export const FIRST_PAGE = 100;
const ITEMS_PER_PART = 1000;

export interface PlanSections {
  changes: ChangeView;
  skips: SkipView;
  faults: FaultView;
  warnings: FaultView;
}

interface Kept {
  readonly digest: string;
  readonly origins: readonly PackedOrigin[];
  readonly view: Omit<PlanView, 'id' | 'expiresAt' | 'changes'>;
}

const sectionOf = ({ name }: OverviewHead): string => `overview ${name}`;

const EXPIRED = problem(
  'plan-expired',
  'La vista previa venció o no existe. Revise los cambios otra vez.',
  'The preview has expired or does not exist. Review the changes again.',
);

const HAS_FAULTS = problem(
  'plan-has-faults',
  'Hay errores y no se guardó nada. Corríjalos y revise otra vez, o guarde solo los registros correctos.',
  'There are faults and nothing was written. Fix them and review again, or commit only the good records.',
);

/** `Request` is whatever `plannerFor` needs to work the plan out again. */
export class KeptPlans<Request> {
  readonly #visit: Visit;
  readonly #scratch: Scratch<Kept | null>;
  readonly #plannerFor: (request: Request) => Planner;

  constructor(visit: Visit, owner: ScratchOwner, plannerFor: (request: Request) => Planner) {
    this.#visit = visit;
    this.#scratch = new Scratch(visit.store.scratch, 'plan', owner);
    this.#plannerFor = plannerFor;
  }

  async keep(request: Request): Promise<PlanView> {
    const { id } = await this.#scratch.add(null);
    try {
      await this.#scratch.addPart(id, 'request', 0, Buffer.from(JSON.stringify(request)));
      await this.#scratch.replace(id, await this.#workOut(id, request));
    } catch (error) {
      await this.#scratch.remove(id);
      throw error;
    }
    return this.view(id);
  }

  #workOut(id: string, request: Request): Promise<Kept> {
    return reading(this.#visit, async (desk) => {
      const plan = await this.#plannerFor(request)(desk);
      const list = await changeListOf(desk, plan);
      const counts = listCountsOf(desk, list);
      const { changeCount } = counts;
      const packer = packerFor(desk, plan);
      const changes = new PartWriter<PackedChange>(this.#scratch, id, 'changes');
      for (const batch of batchesIn(inOrder(list))) {
        await desk.progress('previewing', changes.count, changeCount);
        await changes.add(await packer.pack(batch));
      }
      await changes.end();
      const overviews: OverviewView[] = [];
      for (const { head, rows } of await plannedOverviews(desk, plan)) {
        await desk.progress('previewing', changeCount, changeCount);
        const writer = new PartWriter<OverviewRowView>(this.#scratch, id, sectionOf(head));
        for (const batch of batchesOf(await rows())) await writer.add(batch);
        await writer.end();
        overviews.push({ ...head, rows: writer.first });
      }
      const skips = new PartWriter<SkipView>(this.#scratch, id, 'skips');
      for await (const batch of plannedSkips(desk, plan)) await skips.add(batch);
      await skips.end();
      for (const section of ['faults', 'warnings'] as const) {
        const writer = new PartWriter<FaultView>(this.#scratch, id, section);
        for (const notes of batchesOf(inSheetOrder(plan.notes[section]))) {
          await desk.progress('previewing', changeCount, changeCount);
          await writer.add(await noteViews(desk, plan, notes));
        }
        await writer.end();
      }
      const summary = await summaryOf(desk, plan, FIRST_PAGE);
      return {
        digest: digestOf(desk, plan),
        origins: packer.origins,
        view: { ...summary, ...counts, overviews, skips: skips.first },
      };
    });
  }

  async view(id: string): Promise<PlanView> {
    const { view, expiresAt } = await this.#find(id);
    return { id, expiresAt, ...view, changes: (await this.page(id, 'changes', 0, FIRST_PAGE)).items };
  }

  async request(id: string): Promise<Request> {
    await this.#find(id);
    return this.#part<Request>(id, 'request', 0);
  }

  async page<Section extends keyof PlanSections>(
    id: string,
    section: Section,
    offset: number,
    limit: number,
    lines: Window = pageOfLines(),
  ): Promise<Page<PlanSections[Section]>> {
    const { view, origins } = await this.#find(id);
    const total = {
      changes: view.changeCount,
      skips: view.skipCount,
      faults: view.faultCount,
      warnings: view.warningCount,
    }[section];
    const page = await this.#slice(id, section, total, offset, limit);
    const items =
      section === 'changes'
        ? (page.items as PackedChange[]).map((packed) => unpack(this.#visit.catalog, origins, packed, lines))
        : page.items;
    return { ...page, items: items as PlanSections[Section][] };
  }

  async overviewRows(
    id: string,
    name: string,
    offset: number,
    limit: number,
  ): Promise<Page<OverviewRowView>> {
    const overview = (await this.#find(id)).view.overviews.find((each) => each.name === name);
    if (!overview) throw new Refusal(UNKNOWN_OVERVIEW, 'not-found');
    return this.#slice(id, sectionOf(overview), overview.rowCount, offset, limit);
  }

  async #slice<Item>(
    id: string,
    section: string,
    total: number,
    offset: number,
    limit: number,
  ): Promise<Page<Item>> {
    const firstPart = Math.floor(offset / ITEMS_PER_PART);
    const items: Item[] = [];
    for (let part = firstPart; part * ITEMS_PER_PART < Math.min(total, offset + limit); part++) {
      items.push(...(await this.#part<Item[]>(id, section, part)));
    }
    const start = offset - firstPart * ITEMS_PER_PART;
    return { total, offset, items: items.slice(start, start + limit) };
  }

  async *all<Section extends keyof PlanSections>(
    id: string,
    section: Section,
  ): AsyncGenerator<PlanSections[Section][]> {
    for (let offset = 0; ; offset += ITEMS_PER_PART) {
      const { items } = await this.page(id, section, offset, ITEMS_PER_PART, EVERY_LINE);
      if (items.length === 0) return;
      yield items;
    }
  }

  /**
   * The plan's id is its idempotency key unless one is given, so committing twice applies once.
   * `actionFor` gives what to do in place of writing, for a plan that only foresees an authority's part.
   */
  async commit(
    id: string,
    partial: boolean,
    key = `plan ${id}`,
    actionFor?: (request: Request) => Promise<(() => Promise<Outcome>) | undefined>,
  ): Promise<Outcome> {
    const idempotency: Idempotency = { key, digest: id };
    const earlier = await reading(this.#visit, (desk) => earlierOutcome(desk, idempotency));
    if (earlier) return earlier;
    const { digest, view } = await this.#find(id);
    if (view.faultCount > 0 && !(partial && view.committable === 'partial')) throw new Refusal(HAS_FAULTS);
    const request = await this.request(id);
    const [planner, action] = [this.#plannerFor(request), await actionFor?.(request)];
    if (action) {
      const present = await reading(this.#visit, async (desk) => digestOf(desk, await planner(desk)));
      if (present !== digest) throw new Refusal(STALE_PLAN, 'conflict');
      return action();
    }
    const outcome = await commit(this.#visit, planner, {
      partial,
      previewed: digest,
      idempotency,
      listed: FIRST_PAGE,
    });
    // A row that changed nothing in the preview may have gained a fault since.
    if (outcome.changeset === null && view.changeCount > 0) throw new Refusal(STALE_PLAN, 'conflict');
    return outcome;
  }

  async #find(id: string): Promise<Kept & { expiresAt: string }> {
    const item = await this.#scratch.find(id);
    if (!item?.body) throw new Refusal(EXPIRED, 'not-found');
    return { ...item.body, expiresAt: item.expiresAt };
  }

  async #part<T>(id: string, section: string, position: number): Promise<T> {
    const content = await this.#scratch.part(id, section, position);
    if (!content) throw new Refusal(EXPIRED, 'not-found');
    return JSON.parse(content.toString());
  }
}

class PartWriter<Item> {
  count = 0;
  readonly first: Item[] = [];
  readonly #store: (position: number, items: readonly Item[]) => Promise<void>;
  #waiting: Item[] = [];
  #parts = 0;

  constructor(scratch: Scratch<unknown>, id: string, section: string) {
    this.#store = (position, items) =>
      scratch.addPart(id, section, position, Buffer.from(JSON.stringify(items)));
  }

  async add(items: readonly Item[]): Promise<void> {
    this.first.push(...items.slice(0, FIRST_PAGE - this.first.length));
    this.count += items.length;
    this.#waiting = this.#waiting.concat(items);
    while (this.#waiting.length >= ITEMS_PER_PART) {
      await this.#store(this.#parts++, this.#waiting.splice(0, ITEMS_PER_PART));
    }
  }

  async end(): Promise<void> {
    if (this.#waiting.length > 0) await this.#store(this.#parts, this.#waiting);
  }
}
