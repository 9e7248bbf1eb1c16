import type { Country } from '../../values/countries.js';
import { type Problem, problem } from '../../values/faults.js';
import { hasElevenDigits, isCuit, isNif, isRuc } from '../../values/tax-ids.js';

export interface Objection {
  readonly problem: Problem;
  /** A doubt is a warning. */
  readonly certain: boolean;
}

function invalid(es: string, en: string, certain = true): Objection {
  return { problem: problem(certain ? 'invalid-tax-id' : 'doubtful-tax-id', es, en), certain };
}

/** What is wrong, if anything, with the number that the country's tax authority gives. */
export function objectionToTaxId(
  country: Country,
  id: string,
  name = { AR: 'CUIT', PE: 'RUC', ES: 'NIF' }[country],
): Objection | undefined {
  if (country === 'ES') {
    if (isNif(id)) return undefined;
    return invalid(
      `«${id}» no es un NIF válido: revise sus nueve caracteres y el de control.`,
      `"${id}" is not a valid NIF: check its nine characters and the control one.`,
    );
  }
  if (!hasElevenDigits(id)) {
    return invalid(
      `«${id}» no es un ${name}: debe tener 11 dígitos. Corríjalo.`,
      `"${id}" is not a ${name}: it must have 11 digits. Fix it.`,
    );
  }
  if (country === 'AR' ? isCuit(id) : isRuc(id)) return undefined;
  return invalid(
    `El dígito verificador del ${name} ${id} no coincide. Compárelo con la constancia de inscripción.`,
    `The check digit of ${name} ${id} does not match. Compare it with the registration certificate.`,
    country === 'AR',
  );
}

export function isDni(country: Country, id: string): boolean {
  return country === 'ES' ? isNif(id) : (country === 'AR' ? /^\d{6,8}$/ : /^\d{8}$/).test(id);
}

export function notADni(id: string): Objection {
  return invalid(
    `«${id}» no es un número de DNI. Corríjalo o cambie el tipo de documento.`,
    `"${id}" is not a DNI number. Fix it or change the id type.`,
  );
}

export function report(
  objection: Objection | undefined,
  checking: Record<'fault' | 'warn', (field: 'taxId', problem: Problem) => void>,
): void {
  if (objection) checking[objection.certain ? 'fault' : 'warn']('taxId', objection.problem);
}
