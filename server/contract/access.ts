import { z } from 'zod';
import { countrySchema } from './catalog.js';

export const roleSchema = z.enum(['admin', 'accountant', 'analyst']);

export const signInSchema = z.strictObject({
  login: z.string().max(200),
  password: z.string().max(1000),
});

export const companyViewSchema = z.object({
  code: z.string(),
  name: z.string(),
  country: countrySchema,
  taxId: z.string(),
  timeZone: z.string(),
  role: roleSchema,
});
export type CompanyView = z.infer<typeof companyViewSchema>;

export const identitySchema = z.object({ name: z.string(), companies: z.array(companyViewSchema) });
export type Identity = z.infer<typeof identitySchema>;

export const sessionViewSchema = identitySchema.extend({ token: z.string(), expiresAt: z.string() });
export type SessionView = z.infer<typeof sessionViewSchema>;

/** Every error, as `application/problem+json`. `detail` is a sentence for the user. */
export const errorViewSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  code: z.string(),
  detail: z.string(),
});
export type ErrorView = z.infer<typeof errorViewSchema>;
