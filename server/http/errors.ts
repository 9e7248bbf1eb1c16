import { STATUS_CODES } from 'node:http';
import type { ZodError } from 'zod';
import type { ErrorView } from '../contract/access.js';
import { problem, Refusal, type RefusalKind } from '../values/faults.js';
import type { Language } from '../values/language.js';
import { excerpt } from '../values/text.js';

const STATUS: Readonly<Record<RefusalKind, number>> = {
  usage: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  input: 422,
};

const UNEXPECTED = problem(
  'internal-error',
  'El servidor tuvo un error inesperado. Consulte el historial antes de reintentar; si se repite, avise a un administrador.',
  'The server met an unexpected error. Look at the history before you retry; if it happens again, tell an administrator.',
);

const BODY_TOO_LARGE = problem(
  'request-too-large',
  'El pedido es demasiado grande. Guarde la hoja como archivo y cárguelo, o envíela en partes.',
  'The request is too large. Save the sheet as a file and load that, or send it in parts.',
);

export const NO_SUCH_ROUTE = new Refusal(
  problem(
    'not-found',
    'Esa dirección no existe. Vea /api/v1/openapi.json.',
    'There is no such address. See /api/v1/openapi.json.',
  ),
  'not-found',
);

function malformed(why: string): Refusal {
  return new Refusal(
    problem('invalid-request', `El pedido no es válido: ${why}`, `The request is not valid: ${why}`),
    'usage',
  );
}

export function invalidRequest({ issues }: ZodError): Refusal {
  return malformed(
    issues
      .slice(0, 5)
      .map(({ path, message }) => `${path.join('.') || 'body'}: ${excerpt(message)}`)
      .join('; '),
  );
}

/** Nothing for an error that is ours and not the caller's. */
export function refusalIn(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  // Express and its body parser mark the caller's errors with a status. Their messages may quote the body.
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 500;
  if (status === 413) return new Refusal(BODY_TOO_LARGE, 'too-large');
  return status >= 400 && status < 500 ? malformed('JSON / URL') : undefined;
}

export function errorView(refusal: Refusal | undefined, language: Language): ErrorView {
  const status = refusal ? STATUS[refusal.kind] : 500;
  const { code, message } = refusal?.problem ?? UNEXPECTED;
  return { type: 'about:blank', title: STATUS_CODES[status] ?? '', status, code, detail: message[language] };
}
