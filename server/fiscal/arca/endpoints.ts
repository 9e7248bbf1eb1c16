// Where each service lives. Only the operator's environment can change that, never a company's data.

import { type Problem, problem } from '../../values/faults.js';

export const SERVICES = ['wsaa', 'wsfe', 'wsfex', 'registry', 'wsfecred'] as const;
export type Service = (typeof SERVICES)[number];
export type RealEnvironment = 'homologation' | 'production';
export type Variables = Readonly<Record<string, string | undefined>>;

export interface Endpoint {
  readonly url: URL;
  /** An OpenSSL cipher list for this host alone. Without one, Node's. */
  readonly ciphers?: string;
  readonly timeoutMs: number;
}

/** Gives a service's address, or the reason why it has none. */
export type Endpoints = (service: Service) => Endpoint | Problem;

export const PATHS: Readonly<Record<Service, string>> = {
  wsaa: '/ws/services/LoginCms',
  wsfe: '/wsfev1/service.asmx',
  wsfex: '/wsfexv1/service.asmx',
  registry: '/sr-padron/webservices/personaServiceA5',
  wsfecred: '/wsfecred/FECredService',
};

// The names stayed when AFIP became ARCA.
const HOSTS: Readonly<Record<Service, Readonly<Record<RealEnvironment, string>>>> = {
  wsaa: { homologation: 'wsaahomo.afip.gov.ar', production: 'wsaa.afip.gov.ar' },
  wsfe: { homologation: 'wswhomo.afip.gov.ar', production: 'servicios1.afip.gov.ar' },
  wsfex: { homologation: 'wswhomo.afip.gov.ar', production: 'servicios1.afip.gov.ar' },
  registry: { homologation: 'awshomo.afip.gov.ar', production: 'aws.afip.gov.ar' },
  wsfecred: { homologation: 'fwshomo.afip.gov.ar', production: 'serviciosjava.afip.gob.ar' },
};

// The invoicing host prefers a 1024-bit Diffie-Hellman group if we offer that exchange at all.
const ELLIPTIC_ONLY = 'ECDHE+AESGCM:ECDHE+CHACHA20:ECDHE+AES';
const LEGACY = 'DEFAULT@SECLEVEL=1';
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const USUAL_TIMEOUT_MS = 30_000;
const LONGEST_TIMEOUT_MS = 600_000;

export function variableOf(service: Service): string {
  return `PLANILLA_ARCA_${service.toUpperCase()}_URL`;
}

function badAddress(variable: string): Problem {
  return problem(
    'arca-bad-address',
    `${variable} debe ser una dirección https, o http de esta misma máquina, sin usuario ni contraseña.`,
    `${variable} must be an https address, or an http one on this machine, with no user or password.`,
  );
}

function missingAddress(variable: string): Problem {
  return problem(
    'arca-missing-address',
    `Otros servicios de ARCA están redirigidos y este no. Defina también ${variable}.`,
    `Other ARCA services are redirected and this one is not. Set ${variable} too.`,
  );
}

const BAD_TIMEOUT = problem(
  'arca-bad-timeout',
  'PLANILLA_ARCA_TIMEOUT debe ser una cantidad de segundos, mayor que 0 y de hasta 600.',
  'PLANILLA_ARCA_TIMEOUT must be a number of seconds, above 0 and up to 600.',
);

function addressOf(service: Service, environment: RealEnvironment, variables: Variables): URL | Problem {
  const variable = variableOf(service);
  const given = variables[variable];
  if (!given) {
    // Whoever points one service at a stand-in does not expect the next to reach ARCA.
    if (SERVICES.some((other) => variables[variableOf(other)])) return missingAddress(variable);
    return new URL(`https://${HOSTS[service][environment]}${PATHS[service]}`);
  }
  if (!URL.canParse(given)) return badAddress(variable);
  const url = new URL(given);
  const isPrivate = url.protocol === 'https:' || (url.protocol === 'http:' && LOOPBACK.test(url.hostname));
  return isPrivate && !url.username && !url.password ? url : badAddress(variable);
}

export function realEndpoints(environment: RealEnvironment, variables: Variables): Endpoints {
  const legacyHosts = (variables.PLANILLA_ARCA_LEGACY_TLS_HOSTS ?? '').toLowerCase().split(/[\s,]+/);
  const seconds = variables.PLANILLA_ARCA_TIMEOUT;
  const timeoutMs = seconds ? Number(seconds) * 1000 : USUAL_TIMEOUT_MS;
  return (service) => {
    if (!(timeoutMs > 0 && timeoutMs <= LONGEST_TIMEOUT_MS)) return BAD_TIMEOUT;
    const url = addressOf(service, environment, variables);
    if (!(url instanceof URL)) return url;
    const usual = service === 'wsfe' || service === 'wsfex' ? ELLIPTIC_ONLY : undefined;
    return { url, timeoutMs, ciphers: legacyHosts.includes(url.hostname) ? LEGACY : usual };
  };
}

/** Takes a port and no host, so that nothing can send a practice company off this machine. */
export function practiceEndpoints(port: number, realm: string): Endpoints {
  return (service) => ({
    url: new URL(`http://127.0.0.1:${port}/${encodeURIComponent(realm)}${PATHS[service]}`),
    timeoutMs: USUAL_TIMEOUT_MS,
  });
}
