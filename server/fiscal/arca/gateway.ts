// The outbox's questions, put to WSFEv1 or, for exports, WSFEXv1.

import { PESOS } from '../../modules/arca/build-voucher.js';
import { windowOf } from '../../modules/arca/check-dates.js';
import { Codes } from '../../modules/arca/codes.js';
import { ARCA_TIME_ZONE, isExport } from '../../modules/arca/drawing.js';
import { arcaProblem } from '../../modules/arca/objections.js';
import type { CaeaVoucher, ExportVoucher, Voucher } from '../../modules/arca/voucher.js';
import { typeWithCode } from '../../modules/arca/voucher-types.js';
import { currencies } from '../../modules/company/reference-tables.js';
import { dayOfMonth, instantFrom, todayIn } from '../../values/dates.js';
import { problem } from '../../values/faults.js';
import { cents } from '../../values/money.js';
import {
  type Finding,
  type Gateway,
  type Grant,
  type Held,
  type Numbered,
  type Numbering,
  type Refused,
  type Series,
  Trouble,
  type Verdict,
} from '../outbox/authority.js';
import { type Run, readingBooks } from '../outbox/run.js';
import type { Authorization } from './batch-reply.js';
import { differences, exportDifferences } from './compare.js';
import type { ArcaDocuments } from './documents.js';
import { asReceived, type Link, troubleOf } from './link.js';
import { type Failure, hasCode, type Remark } from './outcome.js';
import { type Payload, seriesNamed } from './series.js';

/** "Not the next number, or a bad date": also what a voucher that ARCA already has is told. */
const OUT_OF_TURN = [10016, 703, 704];
/** About the issuer or the series, so every voucher would get the same. */
const OF_THE_SERIES = [10000, 10001, 10002, 10003, 10004, 10005, 10006, 10007, 701];

/** The cell that each of ARCA's codes is most likely about. */
const CELLS: readonly [field: string, codes: readonly number[]][] = [
  ['date', [10016, 10152, 10159, 10210, 702, 704]],
  [
    'customer',
    [
      10013, 10015, 10017, 10063, 10069, 10161, 10176, 10177, 10180, 10195, 10242, 10243, 10246, 10247, 10248,
      10249,
    ],
  ],
  ['exchangeRate', [10038, 10039, 10119, 10240, 2053]],
  ['invoice', [10040, 10041, 10153, 10156, 10157, 10160, 10184, 10197]],
  ['creditInvoice', [10154, 10174, 10192, 10251]],
  ['dueDate', [10036, 10164]],
];

const NO_REASON: Remark = { code: 0, message: 'rechazado sin motivo' };

const notShown = (number: number, last: number) =>
  problem(
    'outcome-unknown',
    `ARCA dice que su último número es el ${last}, pero no muestra el ${number}. Se le volverá a preguntar.`,
    `ARCA says that its last number is ${last}, but does not show ${number}. It will be asked again.`,
  );

function grantOf({ code, expiresOn, observations }: Authorization, processedAt?: string): Grant {
  return { code, expiresOn, processedAt, observations: observations.map(asReceived) };
}

function refusalOf(reasons: readonly Remark[]): Refused {
  return {
    kind: 'refused',
    ambiguous: reasons.length === 0 || hasCode(reasons, ...OUT_OF_TURN),
    reasons: (reasons.length > 0 ? reasons : [NO_REASON]).map((reason) => ({
      field: CELLS.find(([, codes]) => codes.includes(reason.code))?.[0] ?? null,
      problem: asReceived(reason),
    })),
  };
}

function ofTheSeries(reasons: readonly Remark[]): Trouble {
  const said = reasons.map(({ code, message }) => `${code}: ${message}`).join('; ');
  const reason = problem(
    `arca-${reasons.find(({ code }) => OF_THE_SERIES.includes(code))?.code}`,
    `ARCA no acepta comprobantes de esta numeración (${said}). Revise en ARCA la situación de la empresa y su punto de venta, y vuelva a enviar.`,
    `ARCA takes no documents of this series (${said}). Check the company's standing and its point of sale at ARCA, and submit again.`,
  );
  return new Trouble(reason, { untouched: true, needsPerson: true });
}

/** Errors with no details are about the first voucher, unless they are about the series or the access. */
function verdictsOf(failure: Failure, count: number): Verdict[] {
  if (failure.kind !== 'refused' || failure.ofAccess) throw troubleOf(failure);
  if (hasCode(failure.errors, ...OF_THE_SERIES)) throw ofTheSeries(failure.errors);
  return Array.from({ length: count }, (_, position) =>
    position === 0 ? refusalOf(failure.errors) : { kind: 'unprocessed' },
  );
}

function refuseEarlyReport(date: string): void {
  const first = dayOfMonth(date, date.slice(8) <= '15' ? 1 : 16);
  if (todayIn(ARCA_TIME_ZONE) > first) return;
  const reason = arcaProblem(
    1414,
    'lo emitido con CAEA se informa desde el segundo día de su quincena. El servidor lo hará entonces.',
    "what is issued under a CAEA is reported from its fortnight's second day. The server will do it then.",
  );
  throw new Trouble(reason, { untouched: true, retryAt: instantFrom(first, ARCA_TIME_ZONE) });
}

function differencesOf(ours: Payload, theirs: Payload): string[] {
  if (!isExport(ours)) return differences({ ...ours, number: theirs.number }, theirs as Voucher);
  const { number, requestId } = theirs as ExportVoucher;
  return exportDifferences({ ...ours, number, requestId }, theirs as ExportVoucher);
}

export const isSameVoucher = (ours: Payload, theirs: Payload): boolean =>
  differencesOf(ours, theirs).length === 0;

export class ArcaGateway implements Gateway<Payload> {
  readonly #run: Run;
  readonly #link: Link;
  readonly #documents: ArcaDocuments;
  #batchLimit: number | undefined;

  constructor(run: Run, link: Link, documents: ArcaDocuments) {
    this.#run = run;
    this.#link = link;
    this.#documents = documents;
  }

  readonly numbering: Numbering<Payload> = {
    last: (series) => {
      const own = seriesNamed(series.key);
      return this.#link.ask(this.#about(series), (arca) => arca[serviceOf(series)].lastNumber(own));
    },
    held: (series, number) => this.#held(series, number),
    fingerprint: ({ date, total }) => `${date} ${cents(total)}`,
    same: isSameVoucher,
  };

  #about({ label }: Series, batch: readonly Pick<Numbered<Payload>, 'number' | 'document'>[] = []) {
    const numbers = [...new Set([batch[0]?.number, batch.at(-1)?.number])].join('–');
    return {
      subject: [label[this.#run.visit.language], numbers].filter(Boolean).join(': '),
      documents: batch.map(({ document }) => document),
    };
  }

  async prepare(series: Series, count: number): Promise<number> {
    // The stand-in's rates are made up.
    if (series.environment !== 'practice') await this.#learnRates(series);
    const { letter, family } = typeWithCode(seriesNamed(series.key).type);
    if (count === 1 || letter === 'E' || family === 'credit') return 1;
    this.#batchLimit ??= Math.max(1, await this.#link.ask({}, ({ wsfe }) => wsfe.batchLimit()));
    return this.#batchLimit;
  }

  /** A rate that cannot be had is no reason to stop: ARCA checks it anyway. */
  async #learnRates(series: Series): Promise<void> {
    const { officialRates, currenciesWaiting } = this.#documents;
    const wanted = await readingBooks(this.#run.visit, async (books) => {
      const ids = [...(currenciesWaiting.get(series.key) ?? [])].flatMap((id) =>
        id === books.settings.currency ? [] : (id ?? []),
      );
      if (ids.length === 0) return [];
      const codes = await Codes.of(books);
      return [...(await books.byId(currencies, ids)).values()].flatMap(
        ({ code }) => codes.standingFor('currencies', code) ?? [],
      );
    });
    for (const currency of wanted.filter((each) => each !== PESOS && !officialRates.has(each))) {
      const outcome = await this.#link.call<{ rate: string } | null>({ subject: currency }, (arca) =>
        arca[serviceOf(series)].exchangeRate(currency),
      );
      if (outcome.kind === 'answered' && outcome.value) officialRates.set(currency, outcome.value.rate);
    }
  }

  async send(series: Series, batch: readonly Numbered<Payload>[]): Promise<Verdict[]> {
    const [own, about] = [seriesNamed(series.key), this.#about(series, batch)];
    const vouchers = batch.map(({ payload, number }) => ({ ...payload, number }));
    if (serviceOf(series) === 'wsfex') {
      // The id is shared by all of the issuer's series, so it is taken at each try. The number is what guards against a repeat.
      const last = await this.#link.call(about, ({ wsfex }) => wsfex.lastRequestId());
      if (last.kind !== 'answered')
        throw new Trouble(last.problem, { ...troubleOf(last).options, untouched: true });
      const voucher = { ...(vouchers[0] as ExportVoucher), requestId: last.value + 1 };
      const outcome = await this.#link.call(about, ({ wsfex }) => wsfex.authorize(voucher));
      if (outcome.kind === 'answered') return [{ kind: 'accepted', grant: grantOf(outcome.value) }];
      if (outcome.kind !== 'refused' || outcome.ofAccess) throw troubleOf(outcome);
      // Which of this service's codes means "already there" is not published, so any may.
      return [{ ...refusalOf(outcome.errors), ambiguous: true }];
    }
    if (series.numberedAhead) refuseEarlyReport(batch.at(-1)?.date ?? '');
    const outcome = await this.#link.call(about, ({ wsfe }) =>
      series.numberedAhead
        ? wsfe.reportCaea(own, vouchers as CaeaVoucher[])
        : wsfe.authorize(own, vouchers as Voucher[]),
    );
    if (outcome.kind !== 'answered') return verdictsOf(outcome, batch.length);
    const { vouchers: results, processedAt } = outcome.value;
    const [first] = results;
    const noneTaken = results.every(({ status }) => status !== 'authorized');
    if (noneTaken && first?.status === 'rejected' && hasCode(first.reasons, ...OF_THE_SERIES))
      throw ofTheSeries(first.reasons);
    return results.map((result) => {
      if (result.status === 'authorized') return { kind: 'accepted', grant: grantOf(result, processedAt) };
      return result.status === 'rejected' ? refusalOf(result.reasons) : { kind: 'unprocessed' };
    });
  }

  async #held(series: Series, number: number, document?: number): Promise<Held<Payload> | null> {
    const id = { ...seriesNamed(series.key), number };
    const about = {
      ...this.#about(series, [{ number, document: 0 }]),
      documents: document ? [document] : [],
    };
    const found = await this.#link.ask<(Authorization & { voucher: Payload; processedAt?: string }) | null>(
      about,
      (arca) => arca[serviceOf(series)].consult(id),
    );
    return (
      found && { date: found.voucher.date, payload: found.voucher, grant: grantOf(found, found.processedAt) }
    );
  }

  async inquire(series: Series, { number, payload, document }: Numbered<Payload>): Promise<Finding> {
    const held = await this.#held(series, number, document);
    if (held) {
      const unlike = differencesOf(payload, held.payload);
      return unlike.length === 0
        ? { kind: 'accepted', grant: held.grant }
        : { kind: 'taken', differences: unlike };
    }
    const last = await this.numbering.last(series);
    if (last >= number) throw new Trouble(notShown(number, last));
    return last === number - 1 ? { kind: 'absent' } : { kind: 'behind', last };
  }

  isOverdue(series: Series, { date, payload }: Numbered<Payload>): boolean {
    const type = typeWithCode(seriesNamed(series.key).type);
    return (
      !series.numberedAhead &&
      date <
        windowOf(type, isExport(payload) ? payload.exportType : payload.concept, todayIn(ARCA_TIME_ZONE)).from
    );
  }
}

function serviceOf({ key }: Series): 'wsfe' | 'wsfex' {
  return typeWithCode(seriesNamed(key).type).letter === 'E' ? 'wsfex' : 'wsfe';
}
