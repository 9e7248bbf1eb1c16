// ARCA's checks of a voucher's dates.

import { addDays, endOfMonth, spokenDate } from '../../values/dates.js';
import type { Invoice } from '../sales/invoices.js';
import { type Objection, objection, ourObjection } from './objections.js';
import type { ArcaSettings } from './settings.js';
import type { Period, Voucher } from './voucher.js';
import type { VoucherType } from './voucher-types.js';

const GOODS = 1;

/** The dates that ARCA takes today. */
export function windowOf({ family, kind, letter }: VoucherType, concept: number, today: string): Period {
  if (family === 'credit')
    return { from: addDays(today, -5), to: addDays(today, kind === 'invoice' ? 1 : 0) };
  const days = concept === GOODS || letter === 'E' ? 5 : 10;
  return { from: addDays(today, -days), to: addDays(today, days) };
}

export function* checkWindow(
  date: string,
  type: VoucherType,
  concept: number,
  today: string,
): Generator<Objection> {
  if (date === today) return;
  const window = windowOf(type, concept, today);
  const [from, to, day] = [spokenDate(window.from), spokenDate(window.to), spokenDate(date)];
  if (date < window.from || date > window.to) {
    const es = `hoy solo se admiten fechas del ${from.es} al ${to.es}. Corrija «Fecha»; si ya se emitió en otro sistema, complete «Número» y «CAE».`;
    const en = `today only dates from ${from.en} to ${to.en} are taken. Fix "Date"; if another system already issued it, fill in "Number" and "CAE".`;
    yield type.letter === 'E'
      ? ourObjection('export-date', 'date', `En ARCA ${es}`, `At ARCA ${en}`)
      : objection(10016, 'date', es, en);
  } else if (date > endOfMonth(today) && (concept === GOODS || type.family === 'credit')) {
    yield objection(
      10152,
      'date',
      'una fecha futura debe ser de este mes. Corrija «Fecha».',
      'a future date must be in this month. Fix "Date".',
    );
  } else if (date > today) {
    const es = `La fecha es futura: una vez autorizado, su numeración no admitirá fechas anteriores al ${day.es}.`;
    const en = `The date is in the future: once it is authorised, its series will take no date before ${day.en}.`;
    yield { ...ourObjection('post-dated', 'date', es, en), warns: true };
  }
}

export function beforeLast(lastDate: string): Objection {
  const { es, en } = spokenDate(lastDate);
  return objection(
    10016,
    'date',
    `el último comprobante de esta numeración es del ${es}, y este no puede ser anterior. Corrija «Fecha».`,
    `the last document of this series is dated ${en}, and this one cannot be earlier. Fix "Date".`,
  );
}

export function* checkEnrolment(
  date: string,
  { enrolledOn, excludedOn }: ArcaSettings,
): Generator<Objection> {
  if (date >= (enrolledOn ?? date) && (excludedOn === null || date < excludedOn)) return;
  yield ourObjection(
    'not-enrolled',
    'date',
    'En esa fecha la empresa no emite comprobantes electrónicos, según «Parámetros de ARCA». Corrija «Fecha» o use un talonario que no sea electrónico.',
    'On that date the company issues no electronic documents, by "ARCA settings". Fix "Date", or use a series that is not electronic.',
  );
}

export function* checkPeriods(voucher: Voucher, { serviceFrom, serviceTo }: Invoice): Generator<Objection> {
  const { servicePeriod, associatedPeriod, dueDate, date } = voucher;
  const ofService = servicePeriod !== undefined;
  if (serviceTo && !serviceFrom)
    yield objection(
      ofService ? 10031 : 10199,
      'serviceFrom',
      'falta el comienzo del período. Complete «Período desde».',
      'the period has no start. Fill in "Period from".',
    );
  if (serviceFrom && !serviceTo)
    yield objection(
      ofService ? 10033 : 10203,
      'serviceTo',
      'falta el fin del período. Complete «Período hasta».',
      'the period has no end. Fill in "Period to".',
    );
  const period = servicePeriod ?? associatedPeriod;
  if (period && period.from > period.to)
    yield objection(
      ofService ? 10032 : 10207,
      'serviceTo',
      'el período termina antes de empezar. Corrija «Período desde» o «Período hasta».',
      'the period ends before it starts. Fix "Period from" or "Period to".',
    );
  if (dueDate && dueDate < date)
    yield objection(
      10036,
      'dueDate',
      'el vencimiento es anterior al comprobante. Corrija «Vencimiento».',
      'it falls due before its own date. Fix "Due date".',
    );
  if (!associatedPeriod) return;
  if (associatedPeriod.from <= '2006-01-01')
    yield objection(
      10206,
      'serviceFrom',
      'el período debe ser posterior al 01/01/2006. Corrija «Período desde».',
      'the period must be after 2006-01-01. Fix "Period from".',
    );
  if (associatedPeriod.to > date)
    yield objection(
      10208,
      'serviceTo',
      'el período que ajusta una nota no puede terminar después de ella. Corrija «Período hasta».',
      'the period that a note adjusts cannot end after it. Fix "Period to".',
    );
  if (voucher.otherTaxRows?.length && associatedPeriod.to > endOfMonth(associatedPeriod.from))
    yield {
      ...objection(
        10209,
        'serviceTo',
        'con percepciones, el período debería ser de un solo mes.',
        'with perceptions, the period should be within one month.',
      ),
      warns: true,
    };
}
