import { issueToken, lastingTokens, revokeToken, UNKNOWN_TOKEN } from '../../access/tokens.js';
import { Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { cleanText } from '../../values/text.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany } from '../operator.js';
import { aligned, print, printJson, wantsJson } from '../terminal.js';

const HOW_TO_USE = say(
  'Envíelo como «Authorization: Bearer». No se vuelve a mostrar.',
  'Send it as "Authorization: Bearer". It is not shown again.',
);

export async function token(invocation: Invocation): Promise<number> {
  const role = invocation.value('role') ?? '';
  const name = cleanText(invocation.value('name') ?? '') || `API (${role})`;
  const issued = await withCompany(invocation, ({ store, companyId }) =>
    store.write((session) =>
      issueToken(session, { name, role, company_id: companyId, user_id: null, expires_at: null }),
    ),
  );
  if (wantsJson(invocation)) printJson({ token: issued });
  else print([issued, HOW_TO_USE[invocation.language]]);
  return DONE;
}

export async function list(invocation: Invocation): Promise<number> {
  const tokens = await withCompany(invocation, ({ store, companyId }) =>
    store.read((session) => lastingTokens(session, companyId)),
  );
  if (wantsJson(invocation)) printJson(tokens);
  else
    print(
      aligned(
        tokens.map(({ id, name, role, login, createdAt }) => [
          id,
          createdAt.slice(0, 10),
          role ?? `OData (${login})`,
          name,
        ]),
      ),
    );
  return DONE;
}

export async function revoke(invocation: Invocation): Promise<number> {
  const [id = ''] = invocation.operands;
  await withCompany(invocation, ({ store, companyId }) =>
    store.write(async (session) => {
      if (!(await lastingTokens(session, companyId)).some((each) => each.id === id))
        throw new Refusal(UNKNOWN_TOKEN, 'not-found');
      await revokeToken(session, id);
    }),
  );
  if (invocation.json) printJson({ revoked: id });
  else print([say('Se revocó el token.', 'The token was revoked.')[invocation.language]]);
  return DONE;
}
