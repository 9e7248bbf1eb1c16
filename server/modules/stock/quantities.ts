import { QUANTITY_PLACES, scaled, unscaled } from '../../values/money.js';

/** A quantity in ten-thousandths. */
export function units(quantity: string | null): bigint {
  return scaled(quantity, QUANTITY_PLACES);
}

/** As a record holds it. */
export function quantityOf(value: bigint): string {
  return unscaled(value, QUANTITY_PLACES);
}

/** An article in a warehouse. */
export interface Place {
  readonly article: number;
  readonly warehouse: number;
}

export function placeOf({ article, warehouse }: Place): string {
  return `${article} ${warehouse}`;
}
