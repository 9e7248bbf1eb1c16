import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';

export const SHORTEST_PASSWORD = 10;

// The costs are stored with each hash, so they can rise without locking anyone out.
const COSTS = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

function derive(password: string, salt: Buffer, costs: typeof COSTS): Promise<Buffer> {
  const options = { ...costs, maxmem: 256 * costs.N * costs.r };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COSTS);
  return ['scrypt', COSTS.N, COSTS.r, COSTS.p, salt.toString('base64url'), key.toString('base64url')].join(
    '$',
  );
}

/** Takes as long without a hash as with one, so the time does not tell which logins exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = hash?.split('$') ?? [];
  const costs = hash ? { N: Number(N), r: Number(r), p: Number(p) } : COSTS;
  const derived = await derive(password, Buffer.from(salt, 'base64url'), costs);
  const expected = Buffer.from(key, 'base64url');
  return expected.length === derived.length && timingSafeEqual(derived, expected);
}

// Without the characters that people confuse when they copy by eye.
const LEGIBLE = 'abcdefghjkmnpqrstuvwxyz23456789';

export function generatePassword(): string {
  const group = (): string => Array.from({ length: 4 }, () => LEGIBLE[randomInt(LEGIBLE.length)]).join('');
  return Array.from({ length: 4 }, group).join('-');
}
