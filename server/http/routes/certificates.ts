import { z } from 'zod';
import {
  certificateImportSchema,
  certificateListSchema,
  certificateRequestSchema,
  certificateSlotSchema,
  certificateViewSchema,
} from '../../contract/certificates.js';
import { type Custodian, listCertificates, withdrawCertificates } from '../../fiscal/credentials/custody.js';
import { locationFromEnvironment } from '../../service/installation.js';
import { type CompanyCall, type Route, route } from '../route.js';

function custodianOf({ visit }: CompanyCall): Custodian {
  return { ...visit, dataFolder: locationFromEnvironment().dataFolder };
}

export const CERTIFICATE_ROUTES: readonly Route[] = [
  route({
    id: 'listCertificates',
    method: 'get',
    path: '/certificates',
    summary: "For administrators: the company's signing certificates and open requests, without their keys.",
    access: 'company',
    result: certificateListSchema,
    handle: (call) => listCertificates(custodianOf(call)),
  }),
  route({
    id: 'requestCertificate',
    method: 'post',
    path: '/certificate-requests',
    summary: 'For administrators: makes a key, which stays on the server, and the request to upload to ARCA.',
    access: 'company',
    body: z.strictObject({ alias: z.string().optional() }),
    status: 201,
    result: certificateRequestSchema,
    async handle(call, { body }) {
      const { requestCertificate } = await import('../../fiscal/credentials/requests.js');
      return requestCertificate(custodianOf(call), body.alias);
    },
  }),
  route({
    id: 'importCertificate',
    method: 'post',
    path: '/certificates',
    summary: "For administrators: imports a certificate, in place of its environment's earlier one.",
    access: 'company',
    body: certificateImportSchema,
    status: 201,
    result: certificateViewSchema,
    async handle(call, { body: { certificate, key, ...rest } }) {
      const { importCertificate } = await import('../../fiscal/credentials/import.js');
      return importCertificate(custodianOf(call), {
        ...rest,
        certificate: Buffer.from(certificate, 'base64'),
        key: key === undefined ? undefined : Buffer.from(key, 'base64'),
      });
    },
  }),
  route({
    id: 'removeCertificates',
    method: 'delete',
    path: '/certificates',
    summary:
      "For administrators: removes an environment's certificate and key, or with `all` every one and every request.",
    access: 'company',
    query: z.object({ environment: z.enum([...certificateSlotSchema.options, 'all']) }),
    result: z.object({ removed: z.number() }),
    handle: (call, { query: { environment } }) =>
      withdrawCertificates(custodianOf(call), environment === 'all' ? undefined : environment),
  }),
];
