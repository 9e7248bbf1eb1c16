import { randomUUID } from 'node:crypto';
import type { UserRow } from '../store/schema.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { cleanText, excerpt } from '../values/text.js';
import { hashPassword, passwordMatches, SHORTEST_PASSWORD } from './passwords.js';
import type { Role } from './roles.js';
import { issueToken } from './tokens.js';

const SIGN_IN_HOURS = 12;

const WRONG_CREDENTIALS = problem(
  'wrong-credentials',
  'El usuario o la contraseña no son correctos. Revíselos, o pida una contraseña nueva a un administrador.',
  'The user or the password is wrong. Check them, or ask an administrator for a new password.',
);

const BAD_LOGIN = problem(
  'invalid-login',
  'El usuario lleva hasta 100 caracteres, sin espacios. Elija otro.',
  'A login has up to 100 characters and no spaces. Choose another.',
);

const SHORT_PASSWORD = problem(
  'short-password',
  `La contraseña debe tener al menos ${SHORTEST_PASSWORD} caracteres.`,
  `The password must have at least ${SHORTEST_PASSWORD} characters.`,
);

const unknownUser = (login: string): Problem =>
  problem(
    'unknown-user',
    `No existe el usuario «${excerpt(login)}». Consulte la lista con «planilla user list».`,
    `There is no user "${excerpt(login)}". See the list with "planilla user list".`,
  );

export function findUser({ db }: Session, login: string): Promise<UserRow | undefined> {
  return db
    .selectFrom('users')
    .selectAll()
    .where('login', '=', cleanText(login).toLowerCase())
    .executeTakeFirst();
}

async function existingUser(session: Session, login: string): Promise<UserRow> {
  const user = await findUser(session, login);
  if (!user) throw new Refusal(unknownUser(login), 'not-found');
  return user;
}

function checkedHash(password: string): Promise<string> {
  if (password.length < SHORTEST_PASSWORD) throw new Refusal(SHORT_PASSWORD);
  return hashPassword(password);
}

export interface NewUser {
  readonly login: string;
  readonly name: string;
  readonly password: string;
  readonly loopbackOnly?: boolean;
}

export async function addUser({ db }: Session, user: NewUser): Promise<void> {
  const login = cleanText(user.login).toLowerCase();
  if (!/^\S{1,100}$/.test(login)) throw new Refusal(BAD_LOGIN);
  const row: UserRow = {
    id: randomUUID(),
    login,
    name: cleanText(user.name) || login,
    password_hash: await checkedHash(user.password),
    loopback_only: Number(user.loopbackOnly ?? false),
  };
  await db.insertInto('users').values(row).execute();
}

/** Also signs the user out everywhere. */
export async function setPassword(session: Session, login: string, password: string): Promise<void> {
  const { id } = await existingUser(session, login);
  await session.db
    .updateTable('users')
    .set({ password_hash: await checkedHash(password) })
    .where('id', '=', id)
    .execute();
  await session.db.deleteFrom('tokens').where('user_id', '=', id).execute();
}

/** A null role takes the company away from the user. */
export async function setRole(
  session: Session,
  login: string,
  companyId: number,
  role: Role | null,
): Promise<void> {
  const { id } = await existingUser(session, login);
  await session.db
    .deleteFrom('memberships')
    .where('user_id', '=', id)
    .where('company_id', '=', companyId)
    .execute();
  if (role)
    await session.db.insertInto('memberships').values({ user_id: id, company_id: companyId, role }).execute();
}

export function usersOf(
  { db }: Session,
  companyId: number,
): Promise<{ login: string; name: string; role: string }[]> {
  return db
    .selectFrom('users')
    .innerJoin('memberships', 'memberships.user_id', 'users.id')
    .select(['login', 'name', 'role'])
    .where('company_id', '=', companyId)
    .orderBy('login')
    .execute();
}

export async function signIn(
  store: Store,
  { login, password }: { login: string; password: string },
  fromLoopback: boolean,
): Promise<{ token: string; expiresAt: string }> {
  const user = await store.read((session) => findUser(session, login));
  const matches = await passwordMatches(password, user?.password_hash);
  if (!user || !matches || (user.loopback_only && !fromLoopback))
    throw new Refusal(WRONG_CREDENTIALS, 'unauthenticated');
  const expiresAt = new Date(Date.now() + SIGN_IN_HOURS * 3_600_000).toISOString();
  const grant = { name: user.login, user_id: user.id, company_id: null, role: null, expires_at: expiresAt };
  return { token: await store.write((session) => issueToken(session, grant)), expiresAt };
}
