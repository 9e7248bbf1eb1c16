// Whether a buyer must be billed with a credit invoice (FCE), and from what amount.

import type { Line } from './line.js';
import { answered, type Outcome, type Reading } from './outcome.js';
import { refused } from './problems.js';
import { ticketFault } from './registry.js';
import { maybe, must, wireDate, wireInteger } from './wire-values.js';
import { unqualified, type XmlElement } from './xml.js';

export const WSFECRED_NAMESPACE = 'http://ar.gob.afip.wsfecred/FECredService/';
const OPERATION = 'consultarMontoObligadoRecepcion';

export interface Obligation {
  readonly obliged: boolean;
  /** In pesos. */
  readonly from?: string;
}

function readObligation(response: XmlElement): Reading<Obligation> {
  const found = response.required(`${OPERATION}Return`);
  const errors = [...found.rows('arrayErrores'), ...found.rows('arrayErroresFormato')].map((row) => ({
    code: Number(row.text('codigo')) || 0,
    message: row.text('descripcion') ?? '',
  }));
  if (errors.length > 0) return refused(errors, [], false);
  return answered({ obliged: must.flag(found, 'obligado'), from: maybe.decimal(found, 'montoDesde') });
}

export class Wsfecred {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  obligation(buyer: string, date: string): Promise<Outcome<Obligation>> {
    return this.#line.call({
      service: 'wsfecred',
      operation: OPERATION,
      action: WSFECRED_NAMESPACE + OPERATION,
      write: ({ token, sign, cuit }) =>
        unqualified(WSFECRED_NAMESPACE, `${OPERATION}Request`, {
          authRequest: { token, sign, cuitRepresentada: wireInteger(cuit) },
          cuitConsultada: wireInteger(buyer),
          fechaEmision: wireDate(date).replace(/(\d{4})(\d\d)/, '$1-$2-'),
        }),
      read: readObligation,
      readFault: ticketFault,
    });
  }
}
