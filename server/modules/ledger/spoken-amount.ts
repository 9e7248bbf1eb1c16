import { say, type Text } from '../../values/language.js';
import { absolute, type Cents } from '../../values/money.js';

/** With both decimals, as each language writes it in a sentence. */
export function spokenAmount(amount: Cents): Text {
  const digits = String(absolute(amount)).padStart(3, '0');
  const [units, hundredths] = [`${amount < 0n ? '-' : ''}${digits.slice(0, -2)}`, digits.slice(-2)];
  return say(`${units},${hundredths}`, `${units}.${hundredths}`);
}
