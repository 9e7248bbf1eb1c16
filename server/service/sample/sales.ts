// A month of the sample company's invoices, and the goods bought for them.

import { OCCASIONAL } from '../../modules/parties/customers.js';
import { letterOf } from '../../modules/sales/taxation.js';
import { addDays } from '../../values/dates.js';
import { type Cents, cents } from '../../values/money.js';
import type { Values } from '../../values/value.js';
import type { Dice } from './dice.js';
import { type Article, type Customer, type Month, priceThen, type Shop } from './shop.js';

/** Older invoices come from the system that the company used before. These are still to be authorised. */
const DAYS_UNSENT = 2;

/** Building slows down in January and in winter. */
const BUSIEST_DAY = [3, 4, 5, 5, 4, 3, 3, 4, 5, 6, 6, 5];

export class Counter {
  readonly #shop: Shop;
  readonly #dice: Dice;
  readonly #today: string;
  readonly #counts = new Map<string, number>();
  readonly #onHand = new Map<Article, number>();

  constructor(shop: Shop, dice: Dice, today: string) {
    this.#shop = shop;
    this.#dice = dice;
    this.#today = today;
  }

  /** `bought` is what the month's goods cost. */
  trade(month: Month): { invoices: Values[]; entries: Values[]; bought: Cents } {
    const sold = new Map<Article, number>();
    const invoices = month.days.flatMap((date) => {
      const count = this.#dice.between(1, BUSIEST_DAY[Number(date.slice(5, 7)) - 1] ?? 1);
      return Array.from({ length: count }, () => this.#sell(month, date, sold)).flat();
    });
    return { invoices, ...this.#restock(month, sold) };
  }

  #next(kind: string, digits: number): string {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    return String(count).padStart(digits, '0');
  }

  #header(type: 'FAC' | 'NC', date: string, { code, taxStatus, taxId }: Customer): Values {
    const letter = letterOf('AR', 'registered', taxStatus, taxId);
    const old = date < addDays(this.#today, -DAYS_UNSENT);
    const number = old ? `${letter} 0002-${this.#next(`${type} ${letter}`, 8)}` : null;
    return { reference: `${type}-${this.#next(type, 4)}`, type, date, customer: code, number };
  }

  #sell(month: Month, date: string, sold: Map<Article, number>): Values[] {
    const [shop, dice] = [this.#shop, this.#dice];
    const customer = dice.favouring(shop.customers);
    const header: Values = {
      ...this.#header('FAC', date, customer),
      includesVat: shop.paysVatInside(customer),
    };
    // A line is worth about a fiftieth of what the customer may owe.
    const budget = customer.code === OCCASIONAL ? cents('25000') : cents(customer.creditLimit) / 50n;
    const chosen = new Set(Array.from({ length: dice.between(1, 6) }, () => dice.favouring(shop.articles)));
    const lines = [...chosen].flatMap((article) => {
      const price = shop.priceOf(article, customer);
      if (!price) return [];
      const quantity = dice.between(1, 1 + Number((2n * budget) / cents(price)));
      sold.set(article, (sold.get(article) ?? 0) + quantity);
      return { ...header, article: article.code, quantity: String(quantity), price: priceThen(price, month) };
    });
    const [first] = lines;
    if (!first || header.number === null || !dice.oneIn(30)) return lines;
    const returned = { invoice: header.reference ?? null, article: first.article, quantity: '1' };
    return [...lines, { ...this.#header('NC', date, customer), ...returned }];
  }

  /** It buys what the month sells and keeps twice the minimum, but now and then lets an article run low. */
  #restock(month: Month, sold: ReadonlyMap<Article, number>): { entries: Values[]; bought: Cents } {
    let bought = 0n;
    const entries = this.#shop.articles.flatMap((article) => {
      if (!article.tracksStock) return [];
      const minimum = Math.trunc(Number(article.minimumStock ?? 5));
      const left = (this.#onHand.get(article) ?? 0) - (sold.get(article) ?? 0);
      const quantity = Math.max(0, (this.#dice.oneIn(6) ? 2 : 2 * minimum + 2) - left);
      this.#onHand.set(article, left + quantity);
      const unitCost = priceThen(article.standardCost ?? '0', month);
      bought += cents(unitCost) * BigInt(quantity);
      const header = { reference: `COMPRA-${month.name}`, date: month.days[0] ?? null, kind: 'entry' };
      return quantity === 0 ? [] : { ...header, article: article.code, quantity: String(quantity), unitCost };
    });
    return { entries, bought };
  }

  /** What is in hand today: quotes, open orders and a part of one delivered. */
  openWork(): Record<string, Values[]> {
    const inStock = this.#shop.articles.filter((article) => (this.#onHand.get(article) ?? 0) >= 10);
    const documentFor = (reference: string, daysAgo: number, header: Values): Values[] => {
      const chosen = new Set(Array.from({ length: 3 }, () => this.#dice.favouring(inStock)));
      const date = addDays(this.#today, -daysAgo);
      return [...chosen].map(({ code }) => ({
        reference,
        date,
        ...header,
        article: code,
        quantity: String(this.#dice.between(4, 12)),
      }));
    };
    const orders = ['C001', 'C003', 'C007', 'C009'].flatMap((customer, position) =>
      documentFor(`PED-000${position + 1}`, 8 - 2 * position, {
        customer,
        deliveryDate: addDays(this.#today, 3 + position),
      }),
    );
    return {
      'sales-quotes': [
        ...documentFor('PRE-0001', 6, { customer: 'C011' }),
        ...documentFor('PRE-0002', 1, { buyerName: 'Estudio Quimera S.R.L.', priceList: '1' }),
      ],
      'sales-orders': orders,
      'delivery-notes': [
        {
          reference: 'REM-0001',
          date: this.#today,
          order: 'PED-0001',
          article: orders[0]?.article ?? null,
          quantity: '2',
        },
      ],
    };
  }
}
