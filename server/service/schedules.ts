// Runs what is due. A run holds the company's lock, and commits its work and its line of the log
// together: so a second server finds it done, and one that dies halfway leaves it due.

import { actorIn, OPERATOR, operatorNamed } from '../access/roles.js';
import { memberWithId } from '../access/tokens.js';
import type { RowOf, Table } from '../catalog/table.js';
import type { Actor } from '../changes/actor.js';
import { commitAt } from '../changes/commit.js';
import { Desk, reading, timeZoneOf, type Visit, writing } from '../changes/desk.js';
import { planProcess } from '../changes/process.js';
import { storeCube } from '../changes/store-cube.js';
import { lastDue } from '../modules/cubes/occurrences.js';
import { schedules } from '../modules/cubes/schedules.js';
import { cubeSetups } from '../modules/cubes/setups.js';
import { catalog } from '../modules/index.js';
import { priceCriteria } from '../modules/pricing/options.js';
import { updatePricesProcess } from '../modules/repricing/index.js';
import { changesetThatCreated, findChangeset } from '../store/changesets.js';
import { Revisions } from '../store/revisions.js';
import { addRun, companiesWithSchedules, lastRunOf } from '../store/schedule-runs.js';
import type { ChangesetRow } from '../store/schema.js';
import type { Store } from '../store/store.js';
import { todayIn } from '../values/dates.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { inBothLanguages, say, type Text } from '../values/language.js';

export interface DueSchedule {
  readonly companyId: number;
  readonly schedule: number;
}

interface Run {
  readonly schedule: RowOf<typeof schedules>;
  readonly due: Date;
  /** The later of the changesets that saved the schedule and what it runs. */
  readonly saved: ChangesetRow;
}

interface Ending {
  readonly state: 'done' | 'failed';
  readonly result: Text;
  readonly changeset?: number | null;
}

const UNEXPECTED = say(
  'Hubo un error inesperado y no se guardó nada. Avise a un administrador: está en el registro del servidor.',
  "There was an unexpected error and nothing was written. Tell an administrator: it is in the server's log.",
);

const noAccess = (name: string): Problem =>
  problem(
    'forbidden',
    `${name} ya no tiene acceso a la empresa. Alguien con permiso debe modificar la programación para que se ejecute a su nombre.`,
    `${name} no longer has access to the company. Someone with the right must edit the schedule, so that it runs in their name.`,
  );

/** The scheduler's own: it reads the schedules, and may do nothing else. */
function visitTo(store: Store, companyId: number): Visit {
  return { store, catalog, companyId, language: 'es', actor: { name: 'Planilla', may: () => false } };
}

async function lastSaved({ session, company }: Desk, table: Table, id: number): Promise<ChangesetRow> {
  const [revision] = await new Revisions(session, company).ofRecords(table, [id], 0);
  const row = await (revision
    ? findChangeset(session, company, revision.changeset)
    : changesetThatCreated(session, company, id));
  if (!row) throw new Error(`No changeset wrote record ${id}`);
  return row;
}

/** However many times it was missed, only the latest counts, and none from before it was saved. */
async function runDue(desk: Desk, schedule: RowOf<typeof schedules> | undefined): Promise<Run | undefined> {
  const task = schedule?.setup ?? schedule?.criterion ?? null;
  if (!schedule?.active || task === null) return undefined;
  const due = lastDue(schedule, new Date(), timeZoneOf(await desk.circumstances()));
  const last = await lastRunOf(desk.session, desk.company, schedule.id);
  if (!due || (last !== undefined && due.toISOString() <= last)) return undefined;
  const own = await lastSaved(desk, schedules, schedule.id);
  if (due.toISOString() < own.committed_at) return undefined;
  // Otherwise one who edits a setup would borrow the rights of whoever scheduled it.
  const other = await lastSaved(desk, schedule.setup === null ? priceCriteria : cubeSetups, task);
  return { schedule, due, saved: other.number > own.number ? other : own };
}

export async function dueSchedules(store: Store): Promise<DueSchedule[]> {
  const found: (DueSchedule & { due: Date })[] = [];
  for (const companyId of await store.read(companiesWithSchedules)) {
    await reading(visitTo(store, companyId), async (desk) => {
      for (const schedule of await desk.stored.all(schedules)) {
        const run = await runDue(desk, schedule);
        if (run) found.push({ companyId, schedule: schedule.id, due: run.due });
      }
    });
  }
  // One price list may follow from another, so missed runs keep their order.
  return found.sort((a, b) => a.due.getTime() - b.due.getTime());
}

async function actorOf({ session, company }: Desk, { author, author_id: id }: ChangesetRow): Promise<Actor> {
  if (id === OPERATOR) return operatorNamed(author);
  const member = id === null ? undefined : await memberWithId(session, id);
  const actor = member && actorIn(member, company.id);
  if (!actor) throw new Refusal(noAccess(author), 'forbidden');
  return actor;
}

async function storeSetup(desk: Desk, id: number, due: Date): Promise<Ending> {
  const setup = (await desk.stored.byId(cubeSetups, [id])).get(id) as RowOf<typeof cubeSetups>;
  // A run that comes late still stores the month that it was meant to.
  const day = todayIn(timeZoneOf(await desk.circumstances()), due);
  const outcome = await storeCube(desk, setup.cube, { parameters: { setup: setup.code } }, day);
  const { cube, deleted, inserted, rowCount } = outcome;
  return {
    state: 'done',
    result: say(
      `${cube}: filas quitadas ${deleted}, agregadas ${inserted}, en total ${rowCount}.`,
      `${cube}: rows removed ${deleted}, added ${inserted}, in all ${rowCount}.`,
    ),
  };
}

async function updatePrices(desk: Desk, id: number): Promise<Ending> {
  const { code } = (await desk.stored.byId(priceCriteria, [id])).get(id) as RowOf<typeof priceCriteria>;
  const plan = await planProcess(desk, updatePricesProcess, { criterion: code });
  const { faults } = plan.notes;
  const [first] = faults;
  if (first) {
    const heading = say(
      `No se guardó nada. Errores: ${faults.length}. El primero:`,
      `Nothing was written. Faults: ${faults.length}. The first:`,
    );
    return {
      state: 'failed',
      result: inBothLanguages((language) => `${heading[language]} ${first.problem.message[language]}`),
    };
  }
  const { changeset, created, updated, unchanged } = await commitAt(desk, async () => plan, { listed: 0 });
  return {
    state: 'done',
    changeset,
    result: say(
      `${code}: precios nuevos ${created}, modificados ${updated}, sin cambios ${unchanged}.`,
      `${code}: prices created ${created}, changed ${updated}, unchanged ${unchanged}.`,
    ),
  };
}

/** Does nothing if it is no longer due. An unexpected error is logged as a failure, and thrown. */
export async function runSchedule(store: Store, { companyId, schedule: id }: DueSchedule): Promise<void> {
  const started = new Date().toISOString();
  const visit = visitTo(store, companyId);
  const ifDue = (work: (desk: Desk, run: Run) => Promise<Ending>): Promise<void> =>
    writing(visit, async (desk) => {
      const run = await runDue(desk, (await desk.stored.byId(schedules, [id])).get(id));
      if (!run) return;
      const { state, result, changeset = null } = await work(desk, run);
      await addRun(desk.session, {
        company_id: companyId,
        schedule: id,
        due_at: run.due.toISOString(),
        code: run.schedule.code,
        author: run.saved.author,
        started_at: started,
        ended_at: new Date().toISOString(),
        state,
        result: JSON.stringify(result),
        changeset,
      });
    });
  try {
    await ifDue(async (own, { schedule, due, saved }) => {
      const desk = new Desk({ ...visit, actor: await actorOf(own, saved) }, own.session, own.company);
      return schedule.setup === null
        ? updatePrices(desk, schedule.criterion as number)
        : storeSetup(desk, schedule.setup, due);
    });
  } catch (error) {
    const refusal = error instanceof Refusal ? error.problem : undefined;
    // It never started, so it stays due.
    if (refusal?.code === 'database-busy') return;
    await ifDue(async () => ({ state: 'failed', result: refusal?.message ?? UNEXPECTED }));
    if (!refusal) throw error;
  }
}
