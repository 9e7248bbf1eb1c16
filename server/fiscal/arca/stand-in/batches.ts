// Batches of vouchers. Those before the first failure stand; it is refused with its reasons, and the rest with none.

import type { Voucher } from '../../../modules/arca/voucher.js';
import { addDays, daysBetween } from '../../../values/dates.js';
import type { Remark } from '../outcome.js';
import { readVoucher } from '../voucher-xml.js';
import { wireDate } from '../wire-values.js';
import { type Fields, XmlElement } from '../xml.js';
import {
  errorsOf,
  type IssuerCounter,
  integerIn,
  issueCodes,
  remark,
  remarksOf,
  stampOf,
} from './counter.js';
import { breachesOf, CAEA_WARNINGS, type Case } from './rules.js';
import { KINDS, type VoucherKind } from './tables.js';

export const BATCH_LIMIT = 250;
const DAYS_A_CAE_LASTS = 10;

export type Mode = 'CAE' | 'CAEA';

export interface Issued {
  readonly voucher: Voucher;
  readonly mode: Mode;
  readonly code: string;
  readonly expiresOn: string;
  readonly processed: string;
  readonly observations: readonly Remark[];
}

export interface GrantedCaea {
  readonly code: string;
  readonly period: number;
  readonly half: number;
  readonly from: string;
  readonly to: string;
  readonly processed: string;
}

export interface PointOfSaleUse {
  readonly number: number;
  readonly mode: Mode;
}

interface Verdict {
  /** Told under the voucher. */
  readonly reasons: readonly Remark[];
  readonly warnings: readonly Remark[];
  /** Told under the whole request, as ARCA does with these. */
  readonly errors: readonly Remark[];
  readonly caea?: GrantedCaea;
}

interface Turn extends Case {
  readonly detail: XmlElement;
  readonly previous: Voucher | undefined;
  readonly pointOfSale: number;
}

export const seriesShelf = (pointOfSale: number, type: number): string => `series/${pointOfSale}/${type}`;
export const lastNumberOf = (voucher: Voucher | undefined): number =>
  voucher?.lastNumber ?? voucher?.number ?? 0;

const NUMBERS = ['Concepto', 'DocTipo', 'DocNro', 'CbteDesde', 'CbteHasta'];
const AMOUNTS = ['ImpTotal', 'ImpTotConc', 'ImpNeto', 'ImpOpEx', 'ImpTrib', 'ImpIVA'];

function fillIn(element: XmlElement, names: readonly string[], content: string): void {
  for (const name of names.filter((each) => element.text(each) === undefined))
    element.children.unshift(Object.assign(new XmlElement(name), { content }));
}

/** As at ARCA, an element that is missing or misspelt raises no error: its number is 0. */
function voucherIn(detail: XmlElement, today: string): Voucher {
  fillIn(detail, [...NUMBERS, ...AMOUNTS, 'MonId'], '0');
  fillIn(detail, ['CbteFch'], wireDate(today));
  for (const row of [...detail.rows('Iva'), ...detail.rows('Tributos')])
    fillIn(row, ['Id', 'BaseImp', 'Importe'], '0');
  return readVoucher(detail);
}

function isInWindow({ voucher: { date, concept }, kind, today }: Case): boolean {
  const ahead = daysBetween(today, date);
  if (kind.isCredit) return ahead >= -5 && ahead <= (kind.isNote ? 0 : 1);
  if (concept !== 1) return Math.abs(ahead) <= 10;
  return Math.abs(ahead) <= 5 && date.slice(0, 7) <= today.slice(0, 7);
}

function judgeCae(turn: Turn): Verdict {
  const { voucher, previous } = turn;
  const reasons = breachesOf(turn).map(([code, , message]) => remark(code, message));
  if (!isInWindow(turn)) reasons.push(remark(10016, 'La fecha está demasiado lejos de la de envío.'));
  const isNext = voucher.number === lastNumberOf(previous) + 1 && voucher.date >= (previous?.date ?? '');
  const errors = isNext
    ? []
    : [remark(10016, 'El número o la fecha no siguen al último comprobante autorizado.')];
  const isToMonotributo = turn.kind.class.startsWith('A') && voucher.vatCondition !== 1;
  const warnings = isToMonotributo
    ? [remark(10217, 'El comprador es monotributista: su crédito fiscal es limitado.')]
    : [];
  return { reasons, errors, warnings };
}

async function judgeCaea(turn: Turn, { archive }: IssuerCounter): Promise<Verdict> {
  const { voucher, previous, detail, today } = turn;
  const found = breachesOf(turn).flatMap(([, code, message]) => (code ? [remark(code, message)] : []));
  const warnings = found.filter(({ code }) => CAEA_WARNINGS.includes(code));
  const reasons = found.filter(({ code }) => !CAEA_WARNINGS.includes(code));
  const code = detail.text('CAEA') ?? '';
  if (!/^\d{14}$/.test(code))
    return { reasons, warnings, errors: [remark(782, 'Falta el CAEA, de 14 dígitos.')] };

  const caea = await archive.get<GrantedCaea>('caea-codes', Number(code));
  if (!caea) reasons.push(remark(780, 'Ese CAEA no fue otorgado.'));
  else if (voucher.date < caea.from || voucher.date > caea.to)
    reasons.push(remark(702, 'La fecha está fuera de la vigencia del CAEA.'));
  else if (today <= caea.from)
    reasons.push(remark(1414, 'Se informa después del primer día de vigencia del CAEA.'));
  if (voucher.number !== lastNumberOf(previous) + 1)
    reasons.push(remark(703, 'El número no sigue al último informado.'));
  else if (voucher.date < (previous?.date ?? ''))
    reasons.push(remark(704, 'La fecha es anterior a la del último informado.'));
  const issuedAt = detail.text('CbteFchHsGen');
  if (!issuedAt) reasons.push(remark(1440, 'Falta CbteFchHsGen.'));
  else if (!/^\d{14}$/.test(issuedAt))
    reasons.push(remark(1441, 'CbteFchHsGen lleva fecha y hora, en 14 dígitos.'));
  if (await archive.get(`unused/${code}`, turn.pointOfSale))
    warnings.push(remark(1424, 'El punto de venta se había declarado sin movimiento.'));
  return { reasons, warnings, errors: [], caea };
}

/** A point of sale needs no registering here: it belongs to the mode that first uses it. */
async function objectionToHeader(
  { archive }: IssuerCounter,
  header: XmlElement | undefined,
  count: number,
  kind: VoucherKind,
  mode: Mode,
): Promise<Remark | undefined> {
  const [stated, pointOfSale] = [integerIn(header, 'CantReg'), integerIn(header, 'PtoVta')];
  if (stated < 1 || stated > 9998) return remark(10001, 'CantReg va de 1 a 9998.');
  if (stated !== count) return remark(10002, 'CantReg no es la cantidad de comprobantes enviados.');
  if (count > (kind.isCredit ? 1 : BATCH_LIMIT))
    return remark(10003, 'Son demasiados comprobantes para un pedido.');
  if (pointOfSale < 1 || pointOfSale > 99998)
    return remark(mode === 'CAE' ? 10004 : 1300, 'PtoVta va de 1 a 99998.');
  const use = await archive.get<PointOfSaleUse>('points-of-sale', pointOfSale);
  if (!use || use.mode === mode) return undefined;
  return remark(mode === 'CAE' ? 10005 : 701, `El punto de venta es de ${use.mode}.`);
}

function detailFields(
  turn: Turn,
  mode: Mode,
  issued: Issued | undefined,
  reasons: readonly Remark[],
): Fields {
  const { voucher } = turn;
  return {
    Concepto: voucher.concept,
    DocTipo: voucher.buyer.idType,
    DocNro: voucher.buyer.id,
    CbteDesde: voucher.number,
    CbteHasta: lastNumberOf(voucher),
    CbteFch: wireDate(voucher.date),
    Resultado: issued ? 'A' : 'R',
    Observaciones: remarksOf('Obs', issued?.observations ?? reasons),
    ...(mode === 'CAE'
      ? { CAE: issued?.code ?? '', CAEFchVto: issued ? wireDate(issued.expiresOn) : '' }
      : { CAEA: turn.detail.text('CAEA') ?? '' }),
  };
}

export async function takeBatch(
  batch: XmlElement | undefined,
  counter: IssuerCounter,
  mode: Mode,
): Promise<Fields> {
  const { archive, cuit, today } = counter;
  const header = batch?.child('FeCabReq');
  const details = batch?.child('FeDetReq')?.all(`FE${mode}DetRequest`) ?? [];
  const [pointOfSale, type] = [integerIn(header, 'PtoVta'), integerIn(header, 'CbteTipo')];
  const kind = KINDS.get(type);
  if (!kind) return errorsOf(remark(mode === 'CAE' ? 10007 : 700, 'El tipo de comprobante no existe.'));
  const objection = await objectionToHeader(counter, header, details.length, kind, mode);
  if (objection) return errorsOf(objection);

  const shelf = seriesShelf(pointOfSale, type);
  const last = (await archive.last<Issued>(shelf))?.voucher;
  const vouchers = details.map((detail) => ({ detail, voucher: voucherIn(detail, today) }));
  const turns = vouchers.map((each, index): Turn => {
    return {
      ...each,
      kind,
      issuer: cuit,
      today,
      pointOfSale,
      previous: vouchers[index - 1]?.voucher ?? last,
    };
  });
  const passed: (Verdict & Turn)[] = [];
  let failure: Verdict | undefined;
  for (const turn of turns) {
    const verdict = mode === 'CAE' ? judgeCae(turn) : await judgeCaea(turn, counter);
    if (verdict.reasons.length + verdict.errors.length > 0) {
      failure = verdict;
      break;
    }
    passed.push({ ...turn, ...verdict });
  }

  const processed = stampOf(counter.now);
  const codes = mode === 'CAE' ? await issueCodes(archive, passed.length) : [];
  const issued = passed.map(({ voucher, warnings, caea }, index): Issued => {
    const expiresOn = caea?.to ?? addDays(voucher.date, DAYS_A_CAE_LASTS);
    return {
      voucher,
      mode,
      code: caea?.code ?? String(codes[index]),
      expiresOn,
      processed,
      observations: warnings,
    };
  });
  await archive.put(
    shelf,
    issued.map((each) => [each.voucher.number, each]),
  );
  if (issued.length > 0) await archive.put('points-of-sale', [[pointOfSale, { number: pointOfSale, mode }]]);
  if (mode === 'CAEA')
    for (const code of new Set(issued.map((each) => each.code)))
      await archive.put(`used/${code}`, [[pointOfSale, true]]);

  const partly = issued.length > 0 ? 'P' : 'R';
  return {
    FeCabResp: {
      Cuit: cuit,
      PtoVta: pointOfSale,
      CbteTipo: type,
      FchProceso: processed,
      CantReg: turns.length,
      Resultado: failure ? partly : 'A',
      Reproceso: 'N',
    },
    FeDetResp: {
      [`FE${mode}DetResponse`]: turns.map((turn, index) =>
        detailFields(turn, mode, issued[index], failure && index === issued.length ? failure.reasons : []),
      ),
    },
    ...errorsOf(...(failure?.errors ?? [])),
  };
}
