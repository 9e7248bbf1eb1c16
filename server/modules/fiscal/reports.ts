import { boolean, choice, date, integer, reference, text } from '../../catalog/fields.js';
import { defineReport } from '../../catalog/report.js';
import { wallClock } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { settingsIn } from '../company/company.js';
import { FROM, TO } from '../documents/fields.js';
import { ENVIRONMENTS, type Environment } from '../sales/fiscal-fields.js';
import { salesInvoices } from '../sales/invoices.js';

const ENVIRONMENT = choice({ label: say('Ambiente', 'Environment'), choices: ENVIRONMENTS });

export const fiscalSeries = defineReport({
  name: 'fiscal-series',
  countries: ['AR', 'PE'],
  label: say('Numeraciones fiscales', 'Fiscal series'),
  help: say(
    'El último número de cada tipo de comprobante y punto de venta, y qué hacer si no avanza.',
    'The last number of each kind of document and point of sale, and what to do if it is stuck.',
  ),
  parameters: {},
  fields: {
    label: text({ label: say('Numeración', 'Series'), width: 36 }),
    environment: ENVIRONMENT,
    state: choice({
      label: say('Estado', 'State'),
      choices: {
        idle: { label: say('Al día', 'Idle') },
        sending: { label: say('Enviando', 'Sending') },
        retrying: { label: say('Reintentando', 'Retrying') },
        stopped: { label: say('Detenida', 'Stopped') },
      },
    }),
    lastNumber: integer({ label: say('Último número', 'Last number') }),
    unanswered: integer({ label: say('Sin respuesta', 'Unanswered') }),
    nextAttempt: text({ label: say('Próximo intento', 'Next attempt'), width: 20 }),
    message: text({ label: say('Mensaje', 'Message'), width: 70 }),
    key: text({ label: say('Clave', 'Key'), width: 34 }),
  },
  async *rows(_options, inquiry) {
    const { timeZone } = settingsIn(inquiry);
    yield (await inquiry.outbox.series()).map(({ label, trouble, retryAt, environment, ...series }) => ({
      label: label[inquiry.language],
      environment: environment as Environment,
      state: series.state,
      lastNumber: series.lastNumber,
      unanswered: series.unanswered,
      nextAttempt: retryAt && wallClock(retryAt, timeZone),
      message: trouble?.message[inquiry.language] ?? null,
      key: series.key,
    }));
  },
});

/** A cell of Excel holds 32,767 characters, and a full batch is several times that. */
const CELL_LENGTH = 30_000;

export const fiscalExchanges = defineReport({
  name: 'fiscal-exchanges',
  countries: ['AR', 'PE'],
  label: say('Intercambios con el organismo', 'Exchanges with the authority'),
  help: say(
    'Cada pedido y su respuesta, sin credenciales. Un texto largo sigue en las filas siguientes.',
    'Every request and its reply, without credentials. A long text goes on in the following rows.',
  ),
  parameters: {
    from: FROM,
    to: TO,
    invoice: reference({ to: salesInvoices, label: say('Comprobante', 'Invoice') }),
    contents: boolean({ label: say('Con el XML', 'With the XML'), default: false }),
  },
  fields: {
    date: date({ label: say('Fecha', 'Date') }),
    time: text({ label: say('Hora', 'Time'), width: 9 }),
    environment: ENVIRONMENT,
    operation: text({ label: say('Operación', 'Operation'), width: 26 }),
    subject: text({ label: say('Asunto', 'Subject'), width: 36 }),
    status: integer({ label: say('Estado HTTP', 'HTTP status') }),
    milliseconds: integer({ label: say('Milisegundos', 'Milliseconds') }),
    failure: text({ label: say('Falla', 'Failure'), width: 30 }),
    part: integer({ label: say('Parte', 'Part') }),
    request: text({ label: say('Pedido', 'Request'), width: 50 }),
    reply: text({ label: say('Respuesta', 'Reply'), width: 50 }),
  },
  async *rows({ from, to, invoice, contents }, inquiry) {
    const { timeZone } = settingsIn(inquiry);
    for await (const exchanges of inquiry.outbox.exchanges({ from, to, document: invoice, contents })) {
      yield exchanges.flatMap(({ started, environment, request, reply, ...exchange }) => {
        const [day = '', time = ''] = wallClock(started, timeZone).split(' ');
        const parts = Math.ceil(Math.max(1, request?.length ?? 0, reply?.length ?? 0) / CELL_LENGTH);
        const piece = (whole: string | null, part: number): string | null =>
          whole?.slice(part * CELL_LENGTH, (part + 1) * CELL_LENGTH) || null;
        return Array.from({ length: parts }, (_, part) => ({
          ...exchange,
          date: day,
          time,
          environment: environment as Environment,
          part: part + 1,
          request: piece(request, part),
          reply: piece(reply, part),
        }));
      });
    }
  },
});
