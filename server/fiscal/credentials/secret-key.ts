// The installation's key, which encrypts private keys and tickets. It is never in the database, so a copy of
// the database alone signs nothing.

import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, randomUUID } from 'node:crypto';
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Session } from '../../store/session.js';
import { problem, Refusal } from '../../values/faults.js';

const KEY_FILE = 'secret.key';
const SHORTEST_KEY = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Where the key is looked for. */
export interface KeyPlace {
  readonly dataFolder: string;
  /** The process's by default. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

export class SecretKey {
  /** Tells keys apart without revealing them. */
  readonly id: string;
  readonly #key: Buffer;

  constructor(material: string) {
    const derive = (use: string, bytes: number): Buffer =>
      Buffer.from(hkdfSync('sha256', material, 'planilla', use, bytes));
    this.id = derive('id', 8).toString('hex');
    this.#key = derive('secrets', 32);
  }

  /** The result opens only for the same purpose, so it cannot be moved to another company's row. */
  seal(secret: string, purpose: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#key, nonce).setAAD(Buffer.from(purpose));
    const encrypted = Buffer.concat([cipher.update(secret), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64');
  }

  /** Nothing if it was sealed with another key or for another purpose, or has been altered. */
  open(sealed: string, purpose: string): string | undefined {
    const bytes = Buffer.from(sealed, 'base64');
    try {
      const nonce = bytes.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv('aes-256-gcm', this.#key, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      return undefined;
    }
  }
}

const IF_LOST = {
  es: 'Todos los servidores deben usar la misma. Si se perdió, ejecute «planilla certificate remove --all» en cada empresa y vuelva a importar los certificados.',
  en: 'Every server must use the same one. If it is lost, run "planilla certificate remove --all" in each company and import the certificates again.',
};

const KEY_MISSING = problem(
  'secret-key-missing',
  `Falta la clave que cifra los certificados. Defina PLANILLA_SECRET_KEY o reponga el archivo ${KEY_FILE} en la carpeta de datos. ${IF_LOST.es}`,
  `The key that encrypts the certificates is missing. Set PLANILLA_SECRET_KEY, or put the file ${KEY_FILE} back in the data folder. ${IF_LOST.en}`,
);

function keyWrong(source: string): Refusal {
  return new Refusal(
    problem(
      'secret-key-wrong',
      `La clave de ${source} no es la que cifró los certificados. ${IF_LOST.es}`,
      `The key in ${source} is not the one that encrypted the certificates. ${IF_LOST.en}`,
    ),
    'conflict',
  );
}

function keyShort(source: string): Refusal {
  return new Refusal(
    problem(
      'secret-key-short',
      `La clave de ${source} debe tener al menos ${SHORTEST_KEY} caracteres al azar. Genere una con «openssl rand -base64 32».`,
      `The key in ${source} must have at least ${SHORTEST_KEY} random characters. Make one with "openssl rand -base64 32".`,
    ),
    'conflict',
  );
}

function readKeyFile(folder: string): string | undefined {
  try {
    return readFileSync(join(folder, KEY_FILE), 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Linked into place whole, so that of two processes one wins and neither reads half a key. */
function createKeyFile(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const [draft, file] = [join(folder, `${KEY_FILE}.${randomUUID()}`), join(folder, KEY_FILE)];
  writeFileSync(draft, `${randomBytes(32).toString('base64')}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
  return readFileSync(file, 'utf8');
}

/** Makes a key only while nothing of worth depends on another. A practice certificate is simply made again. */
export async function secretKeyOf(session: Session, place: KeyPlace): Promise<SecretKey> {
  const [inUse] = await session.query<{ key_id: string }>(
    `select key_id from certificates where environment <> 'practice'
     union select key_id from certificate_requests`,
  );
  const fromVariable = (place.variables ?? process.env).PLANILLA_SECRET_KEY;
  const source = fromVariable ? 'PLANILLA_SECRET_KEY' : KEY_FILE;
  const found = fromVariable || readKeyFile(place.dataFolder);
  if (found === undefined && inUse) throw new Refusal(KEY_MISSING, 'conflict');
  const material = (found ?? createKeyFile(place.dataFolder)).trim();
  if (material.length < SHORTEST_KEY) throw keyShort(source);
  const key = new SecretKey(material);
  if (inUse && inUse.key_id !== key.id) throw keyWrong(source);
  return key;
}

/** For a transaction that seals: two servers with different keys must not both be the first. */
export async function sealingKeyOf(session: Session, place: KeyPlace): Promise<SecretKey> {
  if (session.dialect.lockSchema) await session.query(session.dialect.lockSchema);
  return secretKeyOf(session, place);
}
