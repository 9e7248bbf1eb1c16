import { choice } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Circumstances, Records } from '../../catalog/workspace.js';
import { say, type Text } from '../../values/language.js';
import { ENVIRONMENTS, type Environment } from '../sales/fiscal-fields.js';

export const REAL_ENVIRONMENTS = {
  homologation: ENVIRONMENTS.homologation,
  production: ENVIRONMENTS.production,
} as const;

export const SENDING = choice({
  label: say('Envío', 'Sending'),
  help: say(
    'A pedido, una carga equivocada todavía se puede deshacer. Automático, el servidor envía cada comprobante apenas se guarda.',
    'On request, a mistaken push can still be undone. Automatic, the server sends each document as soon as it is written.',
  ),
  choices: {
    'on-request': { label: say('A pedido', 'On request') },
    automatic: { label: say('Automático', 'Automatic') },
  },
});

export const fiscalSettings = defineTable({
  name: 'fiscal-settings',
  label: say('Parámetros fiscales', 'Fiscal settings'),
  help: say(
    'Adónde y cuándo se envían los comprobantes electrónicos, en una sola fila.',
    'Where and when electronic documents are sent, in one row.',
  ),
  sensitivity: 'settings',
  countries: ['AR', 'PE'],
  key: [],
  fields: {
    environment: choice({
      label: say('Ambiente', 'Environment'),
      help: say(
        'Se elige con «Configurar la factura electrónica».',
        'It is chosen with "Configure electronic invoicing".',
      ),
      choices: REAL_ENVIRONMENTS,
      computed: true,
    }),
    sending: choice({ ...SENDING, default: 'on-request' }),
  },
});

export type FiscalSettings = RowOf<typeof fiscalSettings>;

export async function fiscalSettingsIn(records: Records): Promise<FiscalSettings | undefined> {
  return (await records.all(fiscalSettings))[0];
}

/** Null until the company is configured: it then sends nothing. */
export async function environmentOf(books: Records & Circumstances): Promise<Environment | null> {
  return books.practice ? 'practice' : ((await fiscalSettingsIn(books))?.environment ?? null);
}

const NOT_VALID = say('Sin validez fiscal', 'Not valid for tax purposes');

/** What a document must say if it is only a test. Give it the document's own environment, if it has one. */
export function markOf(environment: Environment | null): Text | null {
  return environment === 'practice' || environment === 'homologation' ? NOT_VALID : null;
}
