/** A tax id as it is stored: capitals and digits, without the punctuation people type. */
export function bareTaxId(typed: string): string {
  return typed.replace(/[\s.\-/‐‑‒–—_]/g, '').toUpperCase();
}

const MODULO_11_WEIGHTS = [5, 4, 3, 2, 7, 6, 5, 4, 3, 2];

function modulo11Remainder(digits: string): number {
  const sum = MODULO_11_WEIGHTS.reduce((total, weight, index) => total + weight * Number(digits[index]), 0);
  return 11 - (sum % 11);
}

export function hasElevenDigits(id: string): boolean {
  return /^\d{11}$/.test(id);
}

/** Argentina's CUIT and CUIL. A remainder of 10 has no digit: such numbers are never issued. */
export function isCuit(id: string): boolean {
  return hasElevenDigits(id) && id[0] !== '0' && modulo11Remainder(id) % 11 === Number(id[10]);
}

/** Peru's RUC. SUNAT does not publish the check digit, so callers treat a failure as a doubt. */
export function isRuc(id: string): boolean {
  return hasElevenDigits(id) && modulo11Remainder(id) % 10 === Number(id[10]);
}

const PERSON_LETTERS = 'TRWAGMYFPDXBNJZSQVHLCKE';
const ENTITY_LETTERS = 'JABCDEFGHI';

/** Spain's NIF: of a citizen, a foreigner (NIE) or an entity, with or without the ES prefix. */
export function isNif(id: string): boolean {
  const nif = id.replace(/^ES(?=.{9}$)/, '');
  if (/^[\dXYZKLM]\d{7}[A-Z]$/.test(nif)) {
    const lead = /\d/.test(nif.charAt(0)) ? nif.charAt(0) : Math.max('XYZ'.indexOf(nif.charAt(0)), 0);
    return PERSON_LETTERS[Number(`${lead}${nif.slice(1, 8)}`) % 23] === nif[8];
  }
  if (!/^[A-HJNP-SUVW]\d{7}[\dA-J]$/.test(nif)) return false;
  const control = entityControl(nif.slice(1, 8));
  return nif[8] === String(control) || nif[8] === ENTITY_LETTERS[control];
}

function entityControl(digits: string): number {
  let sum = 0;
  for (const [index, digit] of [...digits].entries()) {
    const weighted = index % 2 === 0 ? Number(digit) * 2 : Number(digit);
    sum += weighted > 9 ? weighted - 9 : weighted;
  }
  return (10 - (sum % 10)) % 10;
}
