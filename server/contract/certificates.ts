import { z } from 'zod';

const realEnvironment = z.enum(['homologation', 'production']);

export const certificateSlotSchema = z.enum([...realEnvironment.options, 'practice', 'any']);

export const certificateViewSchema = z.object({
  environment: certificateSlotSchema.describe('`any` serves a real environment that has none of its own.'),
  subject: z.string(),
  issuer: z.string(),
  taxId: z.string().nullable(),
  issuedFor: realEnvironment.nullable(),
  validFrom: z.string(),
  validTo: z.string(),
  fingerprint: z.string().describe('SHA-256, in hexadecimal.'),
  importedAt: z.string(),
  importedBy: z.string(),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
});
export type CertificateView = z.infer<typeof certificateViewSchema>;

export const certificateListSchema = z.object({
  certificates: z.array(certificateViewSchema),
  requests: z.array(z.object({ alias: z.string(), requestedAt: z.string() })),
});
export type CertificateList = z.infer<typeof certificateListSchema>;

export const certificateRequestSchema = z.object({
  alias: z.string(),
  request: z.string().describe('The CSR, in PEM.'),
});
export type CertificateRequest = z.infer<typeof certificateRequestSchema>;

export const certificateImportSchema = z.strictObject({
  certificate: z.base64().describe("The file's bytes: PEM, DER or .p12."),
  key: z.base64().optional(),
  password: z.string().max(1000).optional(),
  environment: realEnvironment.optional(),
});
