export const COUNTRIES = ['AR', 'PE', 'ES'] as const;
export type Country = (typeof COUNTRIES)[number];
