/**
 * One field's value. Decimals are canonical strings and dates are `YYYY-MM-DD`, so two values
 * are equal exactly when `===` says so. Numbers are whole: counts, and the ids of records.
 */
export type Value = string | number | boolean | null;

export type Values = Record<string, Value>;
