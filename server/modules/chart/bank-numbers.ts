// Check digits of bank account numbers.

export function bareBankNumber(typed: string): string {
  return typed.replace(/[\s.-]/g, '').toUpperCase();
}

/** The last digit of each block of a CBU weighs the others by 3, 1, 7, 9, from the right. */
function blockHolds(block: string): boolean {
  const [check, ...digits] = [...block].reverse().map(Number);
  const sum = digits.reduce((total, digit, position) => total + digit * Number('3179'[position % 4]), 0);
  return (10 - (sum % 10)) % 10 === check;
}

export function isCbu(number: string): boolean {
  return /^\d{22}$/.test(number) && blockHolds(number.slice(0, 8)) && blockHolds(number.slice(8));
}

/** ISO 13616: with its first four characters moved to the end and letters as 10 to 35, it is 1 modulo 97. */
export function isIban(number: string): boolean {
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(number)) return false;
  const digits = [...(number.slice(4) + number.slice(0, 4))].map((each) => Number.parseInt(each, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}
