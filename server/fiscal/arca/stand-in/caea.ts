// Codes granted ahead, one a fortnight, and the points of sale declared not to have used them.

import { addDays, dateOf, endOfMonth } from '../../../values/dates.js';
import type { Remark } from '../outcome.js';
import { wireDate } from '../wire-values.js';
import type { Fields, XmlElement } from '../xml.js';
import type { GrantedCaea, PointOfSaleUse } from './batches.js';
import { errorsOf, type IssuerCounter, integerIn, issueCodes, NO_DATA, remark, stampOf } from './counter.js';

const DAYS_AHEAD = 5;
const DAYS_TO_REPORT = 8;

function grantFields({ code, period, half, from, to, processed }: GrantedCaea): Fields {
  return {
    ResultGet: {
      CAEA: code,
      Periodo: period,
      Orden: half,
      FchVigDesde: wireDate(from),
      FchVigHasta: wireDate(to),
      FchTopeInf: wireDate(addDays(to, DAYS_TO_REPORT)),
      FchProceso: processed,
    },
  };
}

export async function grantCaea(
  request: XmlElement,
  { archive, today, now }: IssuerCounter,
): Promise<Fields> {
  const [period, half] = [integerIn(request, 'Periodo'), integerIn(request, 'Orden')];
  const from = dateOf(Math.floor(period / 100), period % 100, half === 1 ? 1 : 16);
  if (!from || String(period).length !== 6) return errorsOf(remark(15004, 'El período lleva año y mes.'));
  if (half !== 1 && half !== 2) return errorsOf(remark(15005, 'El orden es 1 o 2.'));
  const to = half === 1 ? addDays(from, 14) : endOfMonth(from);
  if (today < addDays(from, -DAYS_AHEAD) || today > to)
    return errorsOf(remark(15006, 'Se pide desde 5 días antes de la quincena hasta su último día.'));
  if (await archive.get(`caea/${half}`, period))
    return {
      ResultGet: { Periodo: 0, Orden: 0 },
      ...errorsOf(remark(15008, 'Ya se otorgó el CAEA de esa quincena.')),
    };
  const [code = ''] = await issueCodes(archive, 1);
  const granted: GrantedCaea = { code, period, half, from, to, processed: stampOf(now) };
  await archive.put(`caea/${half}`, [[period, granted]]);
  await archive.put('caea-codes', [[Number(code), granted]]);
  return grantFields(granted);
}

export async function consultCaea(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const [Periodo, Orden] = [integerIn(request, 'Periodo'), integerIn(request, 'Orden')];
  const granted = await archive.get<GrantedCaea>(`caea/${Orden}`, Periodo);
  return granted ? grantFields(granted) : { ResultGet: { Periodo, Orden }, ...NO_DATA };
}

async function objectionToUnused(
  { archive, today }: IssuerCounter,
  code: string,
  pointOfSale: number,
): Promise<Remark | undefined> {
  if (!/^\d{14}$/.test(code)) return remark(1207, 'El CAEA tiene 14 dígitos.');
  if (pointOfSale < 1 || pointOfSale > 99998) return remark(1206, 'PtoVta va de 1 a 99998.');
  const granted = await archive.get<GrantedCaea>('caea-codes', Number(code));
  if (!granted) return remark(1200, 'El código no es un CAEA otorgado.');
  if (today <= granted.from) return remark(1203, 'Se declara después del primer día de vigencia del CAEA.');
  if ((await archive.get<PointOfSaleUse>('points-of-sale', pointOfSale))?.mode === 'CAE')
    return remark(1204, 'El punto de venta es de CAE.');
  if (await archive.get(`used/${code}`, pointOfSale)) return remark(1202, 'El punto de venta usó ese CAEA.');
  return (await archive.get(`unused/${code}`, pointOfSale)) ? remark(1209, 'Ya se declaró.') : undefined;
}

export async function declareUnused(request: XmlElement, counter: IssuerCounter): Promise<Fields> {
  const [code, pointOfSale] = [request.text('CAEA') ?? '', integerIn(request, 'PtoVta')];
  const declared = { CAEA: code, FchProceso: wireDate(counter.today), PtoVta: pointOfSale };
  const objection = await objectionToUnused(counter, code, pointOfSale);
  if (objection) return { ...declared, Resultado: 'R', ...errorsOf(objection) };
  await counter.archive.put(`unused/${code}`, [[pointOfSale, declared]]);
  return { ...declared, Resultado: 'A' };
}

export async function consultUnused(request: XmlElement, { archive }: IssuerCounter): Promise<Fields> {
  const pointOfSale = integerIn(request, 'PtoVta');
  const declared = await archive.all<Fields>(`unused/${request.text('CAEA')}`);
  const asked = declared.filter(({ PtoVta }) => pointOfSale === 0 || PtoVta === pointOfSale);
  return asked.length > 0 ? { ResultGet: { FECAEASinMov: asked } } : NO_DATA;
}
