import { issueToken } from '../../access/tokens.js';
import { say } from '../../values/language.js';
import { cleanText } from '../../values/text.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany } from '../operator.js';
import { print, printJson, wantsJson } from '../terminal.js';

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
