// Every write that a sender makes to a series. Each is one transaction that first confirms the lease.

import type { OutboxSeriesRow } from '../../store/outbox-schema.js';
import type { Documents, Drawn, Grant, Numbered, Refused, Series, Stamp } from './authority.js';
import { type FiscalDraft, fiscalChange } from './fiscal-change.js';
import type { Lease } from './lease.js';
import { Register, Requests } from './register.js';
import type { Run } from './run.js';

/** Keeps the transaction short when a whole load is out of date. */
const MOST_REFUSED_AT_ONCE = 1000;

export interface Answers<Payload> {
  readonly accepted?: readonly (readonly [Numbered<Payload>, Grant])[];
  readonly refused?: readonly (readonly [Numbered<Payload>, Refused])[];
  /** Pending again, to take other numbers. */
  readonly released?: readonly Numbered<Payload>[];
}

/** Writes answers in the register and in the documents. */
export async function writeAnswers<Payload>(
  { desk, workspace }: FiscalDraft,
  documents: Documents<Payload>,
  series: Series,
  { accepted = [], refused = [], released = [] }: Answers<Payload>,
): Promise<void> {
  const register = new Register<Payload>(desk.session, desk.company.id, series);
  await register.close('accepted', accepted);
  await register.close(
    'spent',
    refused.filter(([, { spendsNumber }]) => spendsNumber),
  );
  const freed = [...refused.flatMap(([each, { spendsNumber }]) => (spendsNumber ? [] : each)), ...released];
  if (freed.length > 0)
    await register.giveBack(
      freed,
      freed.some(({ attempts }) => attempts > 1),
    );
  await new Requests(desk.session, desk.company.id).remove(
    [...accepted, ...refused].map(([{ document }]) => document),
  );
  await documents.stamp(workspace, series, [
    ...accepted.map(([each, grant]): Stamp<Payload> => ({ ...each, state: 'accepted', grant })),
    ...refused.map(
      ([{ document }, { reasons }]): Stamp<Payload> => ({ document, state: 'refused', reasons }),
    ),
    ...released.map(({ document }): Stamp<Payload> => ({ document, state: 'released' })),
  ]);
}

export class Clerk<Payload> {
  readonly #run: Run;
  readonly #documents: Documents<Payload>;
  readonly #series: Series;
  readonly #lease: Lease;

  constructor(run: Run, documents: Documents<Payload>, series: Series, lease: Lease) {
    this.#run = run;
    this.#documents = documents;
    this.#series = series;
    this.#lease = lease;
  }

  read<T>(work: (register: Register<Payload>) => Promise<T>): Promise<T> {
    const { store, companyId } = this.#run.visit;
    return store.read((session) => work(new Register(session, companyId, this.#series)));
  }

  /** For what changes no document. */
  note<T>(work: (register: Register<Payload>) => Promise<T>): Promise<T> {
    const { store, companyId } = this.#run.visit;
    return store.write(async (session) => {
      await this.#lease.confirm(session);
      return work(new Register(session, companyId, this.#series));
    });
  }

  update(values: Partial<OutboxSeriesRow>): Promise<void> {
    return this.note((register) => register.update(values));
  }

  async #change<T>(work: (draft: FiscalDraft) => Promise<T>): Promise<T> {
    const { result, outcome } = await fiscalChange(this.#run.visit, 'submit-invoices', async (draft) => {
      await this.#lease.confirm(draft.desk.session);
      return work(draft);
    });
    this.#run.changeset = outcome.changeset ?? this.#run.changeset;
    return result;
  }

  /**
   * Takes documents off the queue until it has a batch, and commits their numbers and payloads
   * together with the seal that keeps them from changing. Those that the checks refuse get no number.
   */
  async seal(queue: number[], size: number): Promise<Numbered<Payload>[]> {
    const [run, series] = [this.#run, this.#series];
    const [sound, faulty]: [Drawn<Payload>[], Drawn<Payload>[]] = [[], []];
    const batch = await this.#change(async ({ desk, workspace }) => {
      const register = new Register<Payload>(desk.session, desk.company.id, series);
      const { date } = await register.end();
      // Stamped as it goes, so that the checks of later ones count the earlier.
      const provisional = (each: Drawn<Payload>): Stamp<Payload> => ({
        ...each,
        state: 'numbered',
        number: 0,
      });
      while (sound.length < size && faulty.length < MOST_REFUSED_AT_ONCE && queue.length > 0) {
        if (sound.length > 0) await this.#documents.stamp(workspace, series, sound.map(provisional));
        for (const each of await this.#documents.draw(
          workspace,
          series,
          queue.splice(0, size - sound.length),
          date,
        )) {
          if (each.awaits) run.waiting.set(each.document, each.awaits.reason);
          else (each.faults.length > 0 ? faulty : sound).push(each);
        }
      }
      const numbered = await register.number(sound, 1);
      await new Requests(desk.session, desk.company.id).remove(faulty.map(({ document }) => document));
      await this.#documents.stamp(workspace, series, [
        ...numbered.map((each): Stamp<Payload> => ({ ...each, state: 'numbered' })),
        ...faulty.map(
          ({ document, faults }): Stamp<Payload> => ({ document, state: 'refused', reasons: faults }),
        ),
      ]);
      return numbered;
    });
    for (const { document, faults } of faulty) run.faults.set(document, faults);
    for (const { document, warnings } of sound) run.warn(document, warnings);
    run.settled += faulty.length;
    return batch;
  }

  async answer(answers: Answers<Payload>): Promise<void> {
    const { accepted = [], refused = [], released = [] } = answers;
    if (accepted.length + refused.length + released.length === 0) return;
    await this.#change((draft) => writeAnswers(draft, this.#documents, this.#series, answers));
    for (const [{ document }, { observations }] of accepted)
      this.#run.warn(
        document,
        observations.map((problem) => ({ field: 'authorization', problem })),
      );
    for (const [{ document }, { reasons }] of refused) this.#run.faults.set(document, reasons);
    this.#run.settled += accepted.length + refused.length;
  }
}
