import { reference } from '../../catalog/fields.js';
import { type Answer, defineFunction } from '../../catalog/sheet-function.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ON_DATE } from '../company/functions.js';
import { customers } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { ARTICLE } from '../stock/fields.js';
import { findPrices } from './price-finder.js';
import { LIST } from './prices.js';

const NO_PRICE = problem(
  'no-price',
  'El artículo no tiene precio con esa lista, cliente y fecha. Cárguelo en «Precios» o indique otra lista.',
  'The article has no price for that list, customer and date. Add it to "Prices" or give another list.',
);

export const priceFunction = defineFunction({
  name: 'price',
  label: say('PRECIO', 'PRICE'),
  help: say(
    'El precio de un artículo para una lista, un cliente y una fecha.',
    "An article's price for a list, a customer and a date.",
  ),
  parameters: {
    article: ARTICLE,
    list: reference({
      to: priceLists,
      label: LIST.label,
      help: say('La del cliente, si no se indica.', "The customer's, if not given."),
    }),
    customer: reference({
      to: customers,
      label: say('Cliente', 'Customer'),
      help: say('Para usar su precio especial o su tarifa.', 'To use its own price or its tariff.'),
    }),
    date: {
      ...ON_DATE,
      help: say(
        'El precio guardado al terminar ese día. Hoy, si no se indica.',
        'The price stored at the end of that day. Today, if not given.',
      ),
    },
  },
  gives: 'decimal',
  async answer(calls, inquiry) {
    const answers = new Map<object, Answer>();
    for (const [date, ofDay] of groupBy(calls, (call) => call.date)) {
      const found = await findPrices(ofDay, await inquiry.on(date), inquiry);
      for (const [position, call] of ofDay.entries()) answers.set(call, found[position] ?? NO_PRICE);
    }
    return calls.map((call) => answers.get(call) ?? NO_PRICE);
  },
});
