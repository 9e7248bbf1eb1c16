// ARCA's registry of taxpayers. Its faults carry no code, so here alone the wording must be read.

import type { Line } from './line.js';
import { answered, type Outcome, type Reading } from './outcome.js';
import { refused } from './problems.js';
import type { SoapFault } from './soap.js';
import { must, wireInteger } from './wire-values.js';
import { Unreadable, unqualified, type XmlElement } from './xml.js';

export const REGISTRY_NAMESPACE = 'http://a5.soap.ws.server.puc.sr/';

export interface Taxpayer {
  readonly cuit: string;
  readonly name: string;
  readonly kind?: 'person' | 'company';
  readonly active?: boolean;
  /** What the taxes registered suggest, for a person to confirm. */
  readonly taxStatus?: 'registered' | 'exempt' | 'monotributo';
  readonly address?: {
    readonly street?: string;
    readonly city?: string;
    readonly postalCode?: string;
    readonly province?: string;
  };
  readonly taxes: readonly number[];
  readonly activities: readonly { readonly id: string; readonly description: string }[];
  readonly monotributoCategory?: string;
  /** What ARCA says is wrong with the registration. The rest may then be incomplete. */
  readonly objections: readonly string[];
}

const STATUS_BY_TAX = [
  [30, 'registered'],
  [32, 'exempt'],
  [20, 'monotributo'],
] as const;
const KINDS: Readonly<Record<string, Taxpayer['kind']>> = { FISICA: 'person', JURIDICA: 'company' };

function readTaxpayer(person: XmlElement, cuit: string): Taxpayer {
  const general = person.child('datosGenerales') ?? person.required('errorConstancia');
  if ((general.text('idPersona') ?? cuit) !== cuit)
    throw new Unreadable('idPersona is not the one asked about');
  const regimes = [...person.all('datosRegimenGeneral'), ...person.all('datosMonotributo')];
  const taxes = regimes
    .flatMap((regime) => regime.all('impuesto'))
    .filter((tax) => !/^(?:BD|BP|BAJA)/.test(tax.text('estadoImpuesto') ?? ''))
    .map((tax) => must.integer(tax, 'idImpuesto'));
  const activities = regimes
    .flatMap((regime) => regime.all('actividad'))
    .sort((one, other) => Number(one.text('orden') ?? 0) - Number(other.text('orden') ?? 0))
    .map((row) => ({
      id: must.text(row, 'idActividad'),
      description: row.text('descripcionActividad') ?? '',
    }));
  const address = general.child('domicilioFiscal');
  const state = general.text('estadoClave');
  return {
    cuit,
    name: general.text('razonSocial') ?? [general.text('apellido'), general.text('nombre')].join(' ').trim(),
    kind: KINDS[general.text('tipoPersona') ?? ''],
    active: state === undefined ? undefined : state === 'ACTIVO',
    taxStatus: STATUS_BY_TAX.find(([tax]) => taxes.includes(tax))?.[1],
    address: address && {
      street: address.text('direccion'),
      city: address.text('localidad'),
      postalCode: address.text('codPostal'),
      province: address.text('descripcionProvincia'),
    },
    taxes,
    activities,
    monotributoCategory: person
      .child('datosMonotributo')
      ?.child('categoriaMonotributo')
      ?.text('descripcionCategoria'),
    objections: ['errorConstancia', 'errorRegimenGeneral', 'errorMonotributo']
      .flatMap((name) => person.child(name)?.all('error') ?? [])
      .map(({ content }) => content.trim()),
  };
}

/** The Java services say in a fault that the ticket will not do. */
export function ticketFault({ message }: SoapFault): Reading<never> | undefined {
  return /\b(?:token|sign|firma)\b/i.test(message) ? refused([{ code: 0, message }], [], true) : undefined;
}

export class Registry {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  /** Null when nobody has that CUIT. */
  taxpayer(cuit: string): Promise<Outcome<Taxpayer | null>> {
    return this.#line.call<Taxpayer | null>({
      service: 'registry',
      operation: 'getPersona_v2',
      action: '',
      write: (access) =>
        unqualified(REGISTRY_NAMESPACE, 'getPersona_v2', {
          token: access.token,
          sign: access.sign,
          cuitRepresentada: wireInteger(access.cuit),
          idPersona: wireInteger(cuit),
        }),
      read: (response) => answered(readTaxpayer(response.required('personaReturn'), cuit)),
      readFault: (fault) => (/no existe persona/i.test(fault.message) ? answered(null) : ticketFault(fault)),
    });
  }
}
