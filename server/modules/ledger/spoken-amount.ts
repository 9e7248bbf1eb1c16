import { spokenFigure } from '../../values/decimal.js';
import type { Text } from '../../values/language.js';
import { AMOUNT_PLACES, amountOf, type Cents } from '../../values/money.js';

/** With both decimals and its thousands marked, as each language writes it in a sentence. */
export function spokenAmount(amount: Cents): Text {
  return spokenFigure(amountOf(amount), AMOUNT_PLACES);
}
