// Codes granted ahead: obtaining one, issuing under it, and declaring it unused. The outbox does the reporting.

import type { Books } from '../../catalog/workspace.js';
import { DraftChange } from '../../changes/draft-change.js';
import { type Caea, caeas } from '../../modules/arca/caeas.js';
import { ARCA_TIME_ZONE } from '../../modules/arca/drawing.js';
import { arcaProblem } from '../../modules/arca/objections.js';
import { declareCaeaUnused, issueUnderCaea, requestCaea } from '../../modules/arca/processes.js';
import { type ArcaSettings, arcaSettings } from '../../modules/arca/settings.js';
import { typeWithCode, VOUCHER_TYPES } from '../../modules/arca/voucher-types.js';
import { settingsIn } from '../../modules/company/company.js';
import { salesInvoices } from '../../modules/sales/invoices.js';
import { groupBy } from '../../values/batches.js';
import { addDays, dayOfMonth, endOfMonth, spokenDate, todayIn } from '../../values/dates.js';
import { type Problem, problem, Refusal } from '../../values/faults.js';
import { acting, chosenInvoices, type Operation } from '../operation.js';
import type { Stamp } from '../outbox/authority.js';
import { type FiscalDraft, fiscalChange } from '../outbox/fiscal-change.js';
import { ensureSeries } from '../outbox/lease.js';
import { Register, Requests } from '../outbox/register.js';
import { Run, readingBooks } from '../outbox/run.js';
import { issuerOf, withArca } from './authority.js';
import { ArcaDocuments } from './documents.js';
import { troubleOf } from './link.js';
import { hasCode } from './outcome.js';
import { type Payload, seriesKey, seriesNamed } from './series.js';

const ALREADY_GRANTED = 15008;
const DAYS_AHEAD = 5;

const NO_POINT_OF_SALE = problem(
  'no-caea-point-of-sale',
  'El CAEA usa un punto de venta aparte. Délo de alta en ARCA y escríbalo en «Punto de venta para CAEA», en «Parámetros de ARCA».',
  'A CAEA uses a separate point of sale. Register one at ARCA, and type it in "Point of sale for CAEA", in "ARCA settings".',
);

const outOfSeason = (from: string, to: string): Problem =>
  arcaProblem(
    15006,
    `el CAEA de esa quincena se pide del ${spokenDate(from).es} al ${spokenDate(to).es}. Elija otra fecha.`,
    `that fortnight's CAEA is asked for from ${spokenDate(from).en} to ${spokenDate(to).en}. Choose another date.`,
  );

const NONE_IN_FORCE = problem(
  'no-caea',
  'No hay un CAEA de esta quincena. Se obtiene por adelantado, mientras ARCA responde, con «Obtener un CAEA».',
  'There is no CAEA for this fortnight. It is obtained ahead, while ARCA answers, with "Obtain a CAEA".',
);

const NOT_FOR_EXPORTS = problem(
  'caea-not-for-exports',
  'Una exportación no se emite con CAEA: queda por autorizar.',
  'An export is not issued under a CAEA: it stays pending.',
);

const NONE_UNUSED = problem(
  'no-unused-caea',
  'No hay ningún CAEA sin uso para declarar. Vea «CAEA obtenidos»; para la quincena en curso, indique una fecha.',
  'There is no unused CAEA to declare. See "CAEAs obtained"; for the present fortnight, give a date.',
);

const WAS_USED = arcaProblem(
  1202,
  'con ese CAEA se emitieron comprobantes. Infórmelos con «Autorizar comprobantes».',
  'documents were issued under that CAEA. Report them with "Submit invoices".',
);
const NOT_BEGUN = arcaProblem(
  1203,
  'ese CAEA se declara sin uso después de su primer día. Espere.',
  'that CAEA is declared unused after its first day. Wait.',
);

const willAsk = (from: string, to: string): Problem =>
  problem(
    'caea-request',
    `Se pedirá el CAEA del ${spokenDate(from).es} al ${spokenDate(to).es}. Después habrá que informar su uso, o que no se usó.`,
    `The CAEA from ${spokenDate(from).en} to ${spokenDate(to).en} will be asked for. Its use, or its not being used, must then be reported.`,
  );

async function ownCaeas(books: Books): Promise<Caea[]> {
  const { environment } = await issuerOf(books);
  return (await books.all(caeas)).filter((caea) => caea.environment === environment);
}

async function fortnightOf(books: Books, day: string) {
  await issuerOf(books);
  const settings = (await books.all(arcaSettings))[0] as ArcaSettings;
  if (settings.caeaPointOfSale === null) throw new Refusal(NO_POINT_OF_SALE);
  const half = day.slice(8) <= '15' ? 1 : 2;
  const [from, to] =
    half === 1 ? [dayOfMonth(day, 1), dayOfMonth(day, 15)] : [dayOfMonth(day, 16), endOfMonth(day)];
  const [opens, today] = [addDays(from, -DAYS_AHEAD), todayIn(ARCA_TIME_ZONE)];
  if (today < opens || today > to) throw new Refusal(outOfSeason(opens, to));
  const letters = settingsIn(books).taxStatus === 'registered' ? 'AB' : 'C';
  const families = { ordinary: true, withheld: settings.subjectToWithholding, credit: settings.cbu !== null };
  const types = VOUCHER_TYPES.filter(({ letter, family }) => letters.includes(letter) && families[family]);
  return {
    period: day.slice(0, 4) + day.slice(5, 7),
    half,
    from,
    to,
    pointOfSale: settings.caeaPointOfSale,
    types,
  };
}

export const obtaining: Operation = acting(requestCaea, {
  async foresee({ workspace }, { date }) {
    const { from, to } = await fortnightOf(workspace, date);
    workspace.warn(null, null, willAsk(from, to));
  },
  async act(visit, { date }) {
    const { pointOfSale, types, ...fortnight } = await readingBooks(visit, (books) =>
      fortnightOf(books, date),
    );
    return withArca(new Run(visit), true, async (link, { gateway }) => {
      const { environment, cuit } = link.issuer;
      // An outage is no time to find out where each series stands.
      const lasts = new Map<string, number>();
      for (const { code } of types) {
        const series = seriesNamed(seriesKey(environment, cuit, { pointOfSale, type: code }, true));
        lasts.set(series.key, (await gateway.numbering?.last(series)) ?? 0);
      }
      const about = { subject: `CAEA ${fortnight.period}/${fortnight.half}` };
      const asked = await link.call(about, ({ wsfe }) => wsfe.requestCaea(fortnight));
      const mayExist =
        asked.kind === 'unknown' || (asked.kind === 'refused' && hasCode(asked.errors, ALREADY_GRANTED));
      const earlier = mayExist ? await link.ask(about, ({ wsfe }) => wsfe.consultCaea(fortnight)) : null;
      if (asked.kind !== 'answered' && !earlier) throw troubleOf(asked);
      const granted = asked.kind === 'answered' ? asked.value : (earlier as NonNullable<typeof earlier>);

      const { outcome } = await fiscalChange(visit, requestCaea.name, async ({ desk, workspace }) => {
        for (const [key, last] of lasts) {
          await ensureSeries(desk.session, desk.company.id, seriesNamed(key));
          const register = new Register(desk.session, desk.company.id, seriesNamed(key));
          if (last > (await register.end()).number) await register.update({ last_number: last });
        }
        const { code, from: validFrom, to: validTo, reportBy } = granted;
        const known = (await workspace.all(caeas)).find(
          (each) => each.environment === environment && each.validFrom === validFrom,
        );
        if (!known) workspace.create(caeas, { environment, validFrom, validTo, code, reportBy, pointOfSale });
        else if (known.issued === 0) workspace.update(caeas, known, { pointOfSale });
      });
      return outcome;
    });
  },
});

/** Never one whose outcome is unknown: it may have a CAE already. A preview numbers nothing. */
async function issue({ desk, workspace }: FiscalDraft, list: string | null, numbers: boolean): Promise<void> {
  const { environment, cuit } = await issuerOf(workspace);
  const today = todayIn(ARCA_TIME_ZONE);
  const caea = (await ownCaeas(workspace)).find(
    ({ validFrom, validTo, declaredUnusedOn }) => validFrom <= today && today <= validTo && !declaredUnusedOn,
  );
  if (!caea) throw new Refusal(NONE_IN_FORCE);
  const documents = new ArcaDocuments({ environment, cuit }, desk.language);
  const only = await chosenInvoices(workspace, list);
  const pending = (await documents.waiting(workspace)).filter(({ document }) => only?.has(document) ?? true);
  const invoices = await workspace.byId(
    salesInvoices,
    pending.map(({ document }) => document),
  );
  const changeTo = (id: number) =>
    new DraftChange(salesInvoices, id, invoices.get(id) ?? null, invoices.get(id) ?? null);
  const byType = [...groupBy(pending, ({ series }) => seriesNamed(series.key).type)];
  const turns = byType.map(([type, own]) => ({
    own,
    series: seriesNamed(seriesKey(environment, cuit, { pointOfSale: caea.pointOfSale, type }, true)),
  }));
  for (const { own, series } of turns.sort((a, b) => a.series.rank - b.series.rank)) {
    if (typeWithCode(series.type).letter === 'E') {
      workspace.warn(null, null, NOT_FOR_EXPORTS);
      continue;
    }
    const register = new Register<Payload>(desk.session, desk.company.id, series);
    const drawn = await documents.draw(
      workspace,
      series,
      own.map(({ document }) => document),
      (await register.end()).date,
    );
    for (const { document, awaits, faults } of drawn) {
      for (const { field, problem: reason } of awaits ? [awaits.reason] : faults)
        workspace.warn(changeTo(document), field, reason);
    }
    const sound = drawn.filter(({ awaits, faults }) => !awaits && faults.length === 0);
    if (numbers) await ensureSeries(desk.session, desk.company.id, series);
    const numbered = numbers ? await register.number(sound, 0) : await register.next(sound, 0);
    if (numbers)
      await new Requests(desk.session, desk.company.id).remove(numbered.map(({ document }) => document));
    await documents.stamp(
      workspace,
      series,
      numbered.map((each): Stamp<Payload> => ({ ...each, state: 'numbered' })),
    );
  }
}

export const issuing: Operation = acting(issueUnderCaea, {
  foresee: (draft, { invoices }) => issue(draft, invoices, false),
  act: async (visit, { invoices }) =>
    (await fiscalChange(visit, issueUnderCaea.name, (draft) => issue(draft, invoices, true))).outcome,
});

async function unusedOf(books: Books, day: string | null): Promise<Caea[]> {
  const today = todayIn(ARCA_TIME_ZONE);
  const chosen = (await ownCaeas(books)).filter(
    ({ validFrom, validTo, issued, declaredUnusedOn }) =>
      !declaredUnusedOn && (day ? validFrom <= day && day <= validTo : validTo < today && issued === 0),
  );
  if (chosen.length === 0) throw new Refusal(NONE_UNUSED);
  if (chosen.some(({ issued }) => issued > 0)) throw new Refusal(WAS_USED);
  if (chosen.some(({ validFrom }) => validFrom >= today)) throw new Refusal(NOT_BEGUN);
  return chosen;
}

export const declaringUnused: Operation = acting(declareCaeaUnused, {
  async foresee({ workspace }, { date }) {
    for (const caea of await unusedOf(workspace, date))
      workspace.update(caeas, caea, { declaredUnusedOn: workspace.today });
  },
  async act(visit, { date }) {
    const unused = await readingBooks(visit, (books) => unusedOf(books, date));
    await withArca(new Run(visit), true, async (link) => {
      for (const { code, pointOfSale } of unused) {
        const about = { subject: `CAEA ${code}` };
        const told = await link.call(about, ({ wsfe }) => wsfe.declareUnused(code, pointOfSale));
        if (told.kind === 'answered') continue;
        // An earlier try may have got there.
        const known =
          told.kind === 'not-sent'
            ? []
            : await link.ask(about, ({ wsfe }) => wsfe.consultUnused(code, pointOfSale));
        if (known.length === 0) throw troubleOf(told);
      }
    });
    const { outcome } = await fiscalChange(visit, declareCaeaUnused.name, async ({ workspace }) => {
      for (const caea of (
        await workspace.byId(
          caeas,
          unused.map(({ id }) => id),
        )
      ).values())
        workspace.update(caeas, caea, { declaredUnusedOn: workspace.today });
    });
    return outcome;
  },
});
