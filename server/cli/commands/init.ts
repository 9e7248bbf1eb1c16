import { createCompany } from '../../changes/setup.js';
import { type Company, findCompany, listCompanies } from '../../store/companies.js';
import type { Store } from '../../store/store.js';
import type { Country } from '../../values/countries.js';
import { say } from '../../values/language.js';
import { bareTaxId } from '../../values/tax-ids.js';
import { foldAccents, foldCode } from '../../values/text.js';
import { DONE, type Invocation, REFUSED } from '../command.js';
import { withStore } from '../operator.js';
import { print, printJson } from '../terminal.js';

/** The name's first real word, numbered if another company has it. */
function codeFrom(name: string, taken: readonly string[]): string {
  const word = foldCode(/[a-z0-9]{3,20}/.exec(foldAccents(name))?.[0] ?? 'empresa');
  let code = word;
  for (let number = 2; taken.includes(code); number++) code = `${word}${number}`;
  return code;
}

const PRACTICE = say(
  'Es de práctica: nunca se conecta al organismo, y sus comprobantes no tienen validez fiscal.',
  'It is for practice: it never reaches the authority, and its documents are not valid for tax.',
);

async function certify(store: Store, code: string, taxId: string): Promise<void> {
  const { ensurePracticeCertificate } = await import('../../fiscal/credentials/practice.js');
  const { id } = (await store.read((session) => findCompany(session, code))) as Company;
  await ensurePracticeCertificate({ store, dataFolder: store.dataFolder, companyId: id }, bareTaxId(taxId));
}

export function init(invocation: Invocation): Promise<number> {
  const name = invocation.value('name') ?? '';
  const country = invocation.value('country') as Country;
  const practice = invocation.has('practice');
  return withStore(invocation, async (visit) => {
    const taken = (await visit.store.read(listCompanies)).map(({ code }) => foldCode(code));
    const code = invocation.value('code') ?? codeFrom(name, taken);
    const outcome = await createCompany(visit, {
      code,
      country,
      practice,
      profile: { name, taxId: invocation.value('tax-id') ?? '' },
    });
    const created = outcome.changeset !== null;
    if (created && practice && country !== 'ES')
      await certify(visit.store, code, invocation.value('tax-id') ?? '');
    // The starting rows are ours: their sheets and cells would mean nothing to the user.
    const [faults, warnings] = [outcome.faults, outcome.warnings].map((notes) =>
      notes.map((note) => ({ ...note, sheet: null, cell: null })),
    );
    if (invocation.json)
      printJson({ company: created ? code : null, ...outcome, faults, warnings, readings: [] });
    else {
      print(
        [...outcome.faults, ...outcome.warnings].map(({ message }) => message),
        process.stderr,
      );
      const done = say(
        `Se creó la empresa ${code}. Para darle un usuario: planilla user add USUARIO --role admin --company ${code}`,
        `Company ${code} was created. To give it a user: planilla user add LOGIN --role admin --company ${code}`,
      );
      if (created) print([done, ...(practice ? [PRACTICE] : [])].map((each) => each[invocation.language]));
    }
    return created ? DONE : REFUSED;
  });
}
