// Choosing the environment, and what keeps tests and real documents apart afterwards.

import { choice, integer, reference } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { type Filters, pick } from '../../catalog/query.js';
import { type ProcessWorkspace, touched, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { company } from '../company/company.js';
import { NO_SERIES, seriesFinder } from '../documents/numbering.js';
import { SERIES, series } from '../documents/series.js';
import { salesInvoices } from '../sales/invoices.js';
import { salesSettingsIn } from '../sales/settings.js';
import { fiscalSettings, fiscalSettingsIn, REAL_ENVIRONMENTS, SENDING } from './settings.js';

const IS_PRACTICE = problem(
  'practice-company',
  'Esta es una empresa de práctica: ya está lista para enviar al simulador y nunca se conecta al organismo. Para facturar de verdad, cree otra con «planilla init», sin --practice.',
  'This is a practice company: it is ready to send to the stand-in, and never reaches the authority. To invoice for real, create another with "planilla init", without --practice.',
);

export const NO_AUTHORITY = problem(
  'no-authority',
  'Planilla no envía a ningún organismo los comprobantes de este país.',
  "Planilla sends this country's documents to no authority.",
);

const ALREADY_REAL = problem(
  'already-in-production',
  'La empresa ya tiene comprobantes autorizados en producción, y los próximos recibirían autorizaciones de prueba. Para probar, cree otra empresa.',
  'The company already has documents authorised in production, and the next would get test authorisations. To try things out, create another company.',
);

const unanswered = (count: number): Problem =>
  problem(
    'awaiting-answer',
    `Hay comprobantes enviados que siguen sin respuesta (${count}). Ejecute «Autorizar comprobantes» hasta resolverlos, y después haga este cambio.`,
    `Some documents were sent and have no answer yet (${count}). Run "Submit invoices" until they are resolved, and then make this change.`,
  );

const testsKept = (count: number): Problem =>
  problem(
    'test-documents',
    `Los comprobantes autorizados en homologación (${count}) siguen en los libros, sin validez fiscal. Para autorizarlos de verdad o eliminarlos, repita este proceso con «Comprobantes de prueba» = «Dejarlos por autorizar».`,
    `The documents authorised in homologation (${count}) stay in the books, not valid for tax. To authorise them for real or to delete them, run this again with "Test documents" = "Make them pending".`,
  );

const TESTED: Filters = [
  ['fiscalEnvironment', '=', 'homologation'],
  ['fiscalStatus', '=', 'authorized'],
];

export const UNSENT = {
  number: null,
  authorization: null,
  authorizationDue: null,
  fiscalEnvironment: null,
  voucherType: null,
} as const;

export const configureFiscal = defineProcess({
  name: 'configure-fiscal',
  countries: ['AR', 'PE'],
  label: say('Configurar la factura electrónica', 'Configure electronic invoicing'),
  help: say(
    'Elige el ambiente del organismo y el punto de venta. Hasta entonces no se envía nada.',
    "Chooses the authority's environment and the point of sale. Until then nothing is sent.",
  ),
  sensitivity: 'settings',
  parameters: {
    environment: choice({
      label: fiscalSettings.declaredFields.environment.label,
      choices: REAL_ENVIRONMENTS,
      required: true,
    }),
    pointOfSale: integer({
      label: series.declaredFields.pointOfSale.label,
      help: say(
        'Uno habilitado para web services, que ningún otro sistema use. Vacío: el que tiene el talonario.',
        "One enabled for web services, which no other system uses. Empty: the series' present one.",
      ),
      min: 1,
      max: 99_998,
    }),
    series: reference({
      to: series,
      label: SERIES.label,
      help: say(
        'El que usa ese punto de venta. Vacío: el habitual.',
        'The one that uses it. Empty: the usual one.',
      ),
    }),
    sending: SENDING,
    testDocuments: choice({
      label: say('Comprobantes de prueba', 'Test documents'),
      help: say('Los autorizados en homologación.', 'Those authorised in homologation.'),
      choices: {
        keep: { label: say('Conservarlos, sin validez fiscal', 'Keep them, not valid for tax') },
        pending: { label: say('Dejarlos por autorizar', 'Make them pending') },
      },
      default: 'keep',
    }),
  },
  async run(options, workspace) {
    const settings = await fiscalSettingsIn(workspace);
    if (!settings) return workspace.fault(null, null, NO_AUTHORITY);
    if (workspace.practice) return workspace.fault(null, 'environment', IS_PRACTICE);
    const book = (await seriesFinder(workspace))(options.series ?? (await salesSettingsIn(workspace)).series);
    if (!book) return workspace.fault(null, 'series', NO_SERIES);
    const { environment, pointOfSale, sending } = options;
    // What was left pending while testing must not go out for real by itself.
    const usual =
      environment === settings.environment || !settings.environment ? settings.sending : 'on-request';
    workspace.update(fiscalSettings, settings, { environment, sending: sending ?? usual });
    workspace.update(series, book, { electronic: true, pointOfSale: pointOfSale ?? book.pointOfSale });
    if (options.testDocuments === 'pending') await forgetTests(workspace);
    else if (environment === 'production') {
      const tests = await countInvoices(workspace, TESTED);
      if (tests > 0) workspace.warn(null, 'testDocuments', testsKept(tests));
    }
  },
});

async function forgetTests(workspace: ProcessWorkspace): Promise<void> {
  for (const invoice of await workspace.find(salesInvoices, TESTED))
    workspace.update(salesInvoices, invoice, { ...UNSENT, fiscalStatus: 'pending', fiscalMessage: null });
}

async function countInvoices({ stored }: Workspace, where: Filters): Promise<number> {
  const [totals] = await stored.query({ from: salesInvoices, where, select: { count: pick.count() } });
  return totals?.count ?? 0;
}

/** Upkeep, so that undo heeds it: an unanswered document must be asked about where, and as whom, it was sent. */
export async function guardEnvironment(workspace: Workspace): Promise<void> {
  const moved = workspace.changesOf(fiscalSettings).find((change) => touched(change, 'environment'));
  const renamed = workspace.changesOf(company).find((change) => change.before && touched(change, 'taxId'));
  if (!moved && !renamed) return;
  const refuse = (reason: Problem): void =>
    renamed && !moved
      ? workspace.fault(renamed, 'taxId', reason)
      : workspace.fault(null, 'environment', reason);
  const unknown = await countInvoices(workspace, [['fiscalStatus', '=', 'unknown']]);
  if (unknown > 0) refuse(unanswered(unknown));
  const leavesProduction = moved?.before?.environment === 'production';
  if (leavesProduction && (await countInvoices(workspace, [['fiscalEnvironment', '=', 'production']])) > 0)
    refuse(ALREADY_REAL);
}
