import { text } from 'node:stream/consumers';
import { generatePassword } from '../../access/passwords.js';
import type { Role } from '../../access/roles.js';
import { addUser, findUser, setPassword, setRole, usersOf } from '../../access/users.js';
import { say, type Text } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany, withStore } from '../operator.js';
import { aligned, print, printJson } from '../terminal.js';

/** Never an argument, which other users of the machine could see. */
async function passwordFor(invocation: Invocation): Promise<string> {
  return invocation.has('password-stdin')
    ? (await text(process.stdin)).replace(/\r?\n$/, '')
    : generatePassword();
}

function tell(invocation: Invocation, login: string, done: Text, newPassword?: string): number {
  const generated = invocation.has('password-stdin') ? undefined : newPassword;
  const shownOnce = say(
    `Contraseña (no se vuelve a mostrar): ${generated}`,
    `Password (it is not shown again): ${generated}`,
  );
  if (invocation.json) printJson({ login, password: generated });
  else print([done, ...(generated ? [shownOnce] : [])].map((line) => line[invocation.language]));
  return DONE;
}

export async function add(invocation: Invocation): Promise<number> {
  const [login = ''] = invocation.operands;
  const role = invocation.value('role') as Role;
  const chosen = await passwordFor(invocation);
  const created = await withCompany(invocation, ({ store, companyId }) =>
    store.write(async (session) => {
      const isNew = !(await findUser(session, login));
      if (isNew) await addUser(session, { login, name: invocation.value('name') ?? login, password: chosen });
      await setRole(session, login, companyId, role);
      return isNew;
    }),
  );
  const done = created
    ? say(
        `Se creó el usuario ${login}, con el rol ${role}.`,
        `User ${login} was created, with the role ${role}.`,
      )
    : say(
        `${login} tiene ahora el rol ${role}. Su contraseña no cambió.`,
        `${login} now has the role ${role}. The password has not changed.`,
      );
  return tell(invocation, login, done, created ? chosen : undefined);
}

export async function password(invocation: Invocation): Promise<number> {
  const [login = ''] = invocation.operands;
  const chosen = await passwordFor(invocation);
  await withStore(invocation, ({ store }) => store.write((session) => setPassword(session, login, chosen)));
  return tell(
    invocation,
    login,
    say(`Se cambió la contraseña de ${login}.`, `The password of ${login} was changed.`),
    chosen,
  );
}

export async function remove(invocation: Invocation): Promise<number> {
  const [login = ''] = invocation.operands;
  await withCompany(invocation, ({ store, companyId }) =>
    store.write((session) => setRole(session, login, companyId, null)),
  );
  return tell(
    invocation,
    login,
    say(`${login} ya no tiene acceso a la empresa.`, `${login} no longer has access to the company.`),
  );
}

export async function list(invocation: Invocation): Promise<number> {
  const users = await withCompany(invocation, ({ store, companyId }) =>
    store.read((session) => usersOf(session, companyId)),
  );
  if (invocation.json) printJson(users);
  else print(aligned(users.map(({ login, name, role }) => [login, name, role])));
  return DONE;
}
