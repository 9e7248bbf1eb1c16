import { compareDecimals } from '../../values/decimal.js';

export interface Bracket {
  readonly over: string;
  /** Null for the last, which has no ceiling. */
  readonly upTo: string | null;
}

export interface Break<B> {
  readonly kind: 'gap' | 'overlap';
  readonly lower: B;
  readonly upper: B;
}

/** Where a bracket does not start exactly at the end of the one below. */
export function breaksIn<B extends Bracket>(scale: readonly B[]): Break<B>[] {
  const sorted = scale.toSorted((a, b) => compareDecimals(a.over, b.over));
  return sorted.flatMap((upper, position): Break<B>[] => {
    const lower = sorted[position - 1];
    if (!lower || lower.upTo === upper.over) return [];
    const isGap = lower.upTo !== null && compareDecimals(lower.upTo, upper.over) < 0;
    return [{ kind: isGap ? 'gap' : 'overlap', lower, upper }];
  });
}
