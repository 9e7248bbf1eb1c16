// Each service of the stand-in: from the element in a request's body to the element in its reply's.

import type { Service } from '../endpoints.js';
import { TICKET_NAMES } from '../line.js';
import { REGISTRY_NAMESPACE } from '../registry.js';
import { WSAA_NAMESPACE } from '../wsaa.js';
import { WSFE_NAMESPACE } from '../wsfe.js';
import { WSFECRED_NAMESPACE } from '../wsfecred.js';
import { WSFEX_NAMESPACE } from '../wsfex.js';
import { type Fields, qualified, unqualified, type XmlElement } from '../xml.js';
import { type Counter, Fault } from './counter.js';
import { DOMESTIC, domesticRefusal } from './domestic.js';
import { EXPORTS, exportRefusal } from './exports.js';
import { logIn, objectionToTicket } from './login.js';
import { obligation, taxpayer } from './taxpayers.js';

export interface Asked {
  readonly service: Service;
  readonly action: string;
  readonly request: XmlElement;
}

const INVOICING = {
  wsfe: { namespace: WSFE_NAMESPACE, dummy: 'FEDummy', operations: DOMESTIC, refusal: domesticRefusal },
  wsfex: { namespace: WSFEX_NAMESPACE, dummy: 'FEXDummy', operations: EXPORTS, refusal: exportRefusal },
};

/** The operations that change what the stand-in remembers. */
export const WRITES = /^loginCms$|Solicitar$|RegInformativo$|Informar$|Authorize$/;

const unknownOperation = (): Fault => new Fault('Client', 'La operación o su SOAPAction no existen.');

async function invoicing(
  service: 'wsfe' | 'wsfex',
  { action, request }: Asked,
  counter: Counter,
): Promise<string> {
  const { namespace, dummy, operations, refusal } = INVOICING[service];
  const { name } = request;
  const reply = (result: Fields): string =>
    qualified(namespace, `${name}Response`, { [`${name}Result`]: result });
  if (action !== namespace + name) throw unknownOperation();
  if (name === dummy) return reply({ AppServer: 'OK', DbServer: 'OK', AuthServer: 'OK' });
  const operation = Object.hasOwn(operations, name) ? operations[name] : undefined;
  if (!operation) throw unknownOperation();
  const auth = request.child('Auth');
  const cuit = auth?.text('Cuit') ?? '0';
  const access = { token: auth?.text('Token'), sign: auth?.text('Sign'), cuit };
  const objection = await objectionToTicket(counter, TICKET_NAMES[service], access);
  if (objection) return reply(refusal(name, objection));
  return reply(await operation(request, { ...counter, cuit, archive: counter.archive.within(cuit) }));
}

async function demandTicket(
  service: 'registry' | 'wsfecred',
  auth: XmlElement,
  counter: Counter,
): Promise<void> {
  const access = { token: auth.text('token'), sign: auth.text('sign'), cuit: auth.text('cuitRepresentada') };
  const objection = await objectionToTicket(counter, TICKET_NAMES[service], access);
  if (objection) throw new Fault('Server', objection);
}

export async function attend(asked: Asked, counter: Counter, loginHoldMs: number): Promise<string> {
  const { service, request } = asked;
  if (service === 'wsfe' || service === 'wsfex') return invoicing(service, asked, counter);
  if (service === 'wsaa' && request.name === 'loginCms') {
    const loginCmsReturn = await logIn(request, counter, loginHoldMs);
    return qualified(WSAA_NAMESPACE, 'loginCmsResponse', { loginCmsReturn });
  }
  if (service === 'registry' && request.name === 'getPersona_v2') {
    await demandTicket(service, request, counter);
    return unqualified(REGISTRY_NAMESPACE, 'getPersona_v2Response', taxpayer(request));
  }
  if (service === 'wsfecred' && request.name === 'consultarMontoObligadoRecepcionRequest') {
    await demandTicket(service, request.required('authRequest'), counter);
    return unqualified(WSFECRED_NAMESPACE, 'consultarMontoObligadoRecepcionResponse', obligation(request));
  }
  throw unknownOperation();
}
