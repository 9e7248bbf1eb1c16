// From a run's options to the terms that its arithmetic needs, refusing impossible ones.

import type { Workspace } from '../../catalog/workspace.js';
import { compareDecimals, placesOf } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import type { PriceList } from '../price-lists/price-lists.js';
import { comesAfter } from './bases.js';
import type { Options } from './options.js';
import { priceScaleRanges, roundingRanges } from './ranges.js';
import type { Correction, Method, Terms } from './reprice.js';

const impossible = (es: string, en: string): Problem => problem('invalid-parameter', es, en);

const PERCENT_TOO_LOW = impossible(
  'Valor: bajar 100 % o más no deja ningún precio. Escriba un porcentaje mayor que -100.',
  'Value: a cut of 100 % or more leaves no price. Enter a percentage above -100.',
);
const COEFFICIENT_TOO_LOW = impossible(
  'Valor: el coeficiente debe ser mayor que 0. Para bajar un 10 %, escriba 0,9.',
  'Value: the coefficient must be above 0. To cut by 10 %, enter 0.9.',
);
const EMPTY_SCALE = impossible(
  'Escala: no tiene rangos. Cárguelos en «Escalas de precios».',
  'Scale: it has no ranges. Add them to "Price scales".',
);
const EMPTY_POLICY = impossible(
  'Política de redondeo: no tiene rangos. Cárguelos en «Políticas de redondeo».',
  'Rounding policy: it has no ranges. Add them to "Rounding policies".',
);
const OWN_BASE_NEEDS_LIST = impossible(
  'Base del precio por cliente: su propio precio solo existe en una lista de ventas. Elija el precio general.',
  "Base of customer prices: a customer's own price exists only in a sales list. Choose the general price.",
);
const BACKWARDS = impossible(
  'El rango de códigos termina antes de empezar. Intercambie «Desde» y «Hasta».',
  'The range of codes ends before it starts. Swap "From" and "To".',
);
const positionTooHigh = ({ code, decimals }: PriceList): Problem =>
  impossible(
    `Posición a corregir: no puede superar los ${decimals} decimales de la lista «${code}». Elija una menor o déjela vacía.`,
    `Position to correct: it cannot exceed the ${decimals} decimals of list "${code}". Choose a lower one or leave it empty.`,
  );
const policyTooFine = ({ code, decimals }: PriceList): Problem =>
  impossible(
    `Política de redondeo: usa más de los ${decimals} decimales de la lista «${code}». Elija otra política.`,
    `Rounding policy: it uses more than the ${decimals} decimals of list "${code}". Choose another policy.`,
  );

type Refuse = (parameter: keyof Options, problem: Problem) => void;

function lowestFirst<R extends { fromPrice: string }>(ranges: R[]): R[] {
  return ranges.sort((a, b) => compareDecimals(a.fromPrice, b.fromPrice));
}

async function methodOf(
  { method, value, scale }: Options,
  workspace: Workspace,
  refuse: Refuse,
): Promise<Method> {
  if (method === 'copy' || method === 'margin') return { kind: method };
  if (method === 'percent-by-range' || method === 'coefficient-by-range') {
    const ranges = lowestFirst(await workspace.where(priceScaleRanges, 'scale', [scale]));
    if (ranges.length === 0) refuse('scale', EMPTY_SCALE);
    return { kind: 'by-range', as: method === 'percent-by-range' ? 'percent' : 'coefficient', ranges };
  }
  const given = value ?? '0';
  if (method === 'percent' && compareDecimals(given, '-100') <= 0) refuse('value', PERCENT_TOO_LOW);
  if (method === 'coefficient' && compareDecimals(given, '0') <= 0) refuse('value', COEFFICIENT_TOO_LOW);
  return { kind: method, value: given };
}

async function correctionOf(
  { correction, position, policy }: Options,
  list: PriceList,
  workspace: Workspace,
  refuse: Refuse,
): Promise<Correction> {
  if (correction === 'none') return { kind: correction };
  if (correction !== 'policy') {
    if (position !== null && position > list.decimals) refuse('position', positionTooHigh(list));
    // The position is that of the first decimal to go.
    return { kind: correction, places: (position ?? 1) - 1 };
  }
  const ranges = lowestFirst(await workspace.where(roundingRanges, 'policy', [policy]));
  if (ranges.length === 0) refuse('policy', EMPTY_POLICY);
  if (
    ranges.some(
      ({ multiple, ending }) => Math.max(placesOf(multiple), placesOf(ending ?? '0')) > list.decimals,
    )
  )
    refuse('policy', policyTooFine(list));
  return { kind: correction, ranges };
}

/** Nothing, once it has reported every impossible option. */
export async function termsOf(
  options: Options,
  list: PriceList,
  baseIncludesVat: boolean,
  workspace: Workspace,
): Promise<Terms | undefined> {
  let possible = true;
  const refuse: Refuse = (parameter, reason) => {
    possible = false;
    workspace.fault(null, parameter, reason);
  };
  const isBackwards = (from: string | null, to: string | null): boolean =>
    from !== null && to !== null && comesAfter(from, to);
  if (isBackwards(options.fromArticle, options.toArticle)) refuse('toArticle', BACKWARDS);
  if (isBackwards(options.fromCustomer, options.toCustomer)) refuse('toCustomer', BACKWARDS);
  if (options.customerBase === 'own' && options.base !== 'sales-list')
    refuse('customerBase', OWN_BASE_NEEDS_LIST);
  const terms: Terms = {
    method: await methodOf(options, workspace, refuse),
    correction: await correctionOf(options, list, workspace, refuse),
    removesTax: options.considerTaxes && baseIncludesVat,
    addsTax: options.considerTaxes && list.includesVat,
    decimals: list.decimals,
  };
  return possible ? terms : undefined;
}
