import { boolean, choice, code, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Books, surviving, touched } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { foldCode } from '../../values/text.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { AccountTree } from './account-tree.js';

export const ACCOUNT_TYPES = {
  asset: { label: say('Activo', 'Asset') },
  liability: { label: say('Pasivo', 'Liability') },
  equity: { label: say('Patrimonio', 'Equity'), aliases: ['Patrimonio neto', 'PN'] },
  income: { label: say('Ingreso', 'Income'), aliases: ['Ingresos', 'Ganancia', 'Resultado positivo'] },
  expense: {
    label: say('Gasto', 'Expense'),
    aliases: ['Gastos', 'Egreso', 'Egresos', 'Pérdida', 'Resultado negativo'],
  },
} as const;

const parentTakesEntries = (parent: string): Problem =>
  problem(
    'parent-not-heading',
    `«${parent}» es imputable y no puede tener otras cuentas debajo. Elija un rubro, o ponga «Imputable» en No en esa cuenta.`,
    `"${parent}" is postable and cannot have accounts under it. Choose a heading, or set "Postable" to No on that account.`,
  );

const hasAccounts = (child: string): Problem =>
  problem(
    'heading-has-accounts',
    `Este rubro contiene otras cuentas, como «${child}». Páselas a otro rubro antes de hacerlo imputable.`,
    `This heading holds other accounts, such as "${child}". Move them to another heading before making it postable.`,
  );

const CIRCULAR = problem(
  'circular-heading',
  'La cuenta quedaría dentro de sí misma. Elija otro rubro.',
  'The account would end up inside itself. Choose another heading.',
);

const HEADING_AS_CONTROL = problem(
  'heading-as-control',
  'Un rubro no recibe asientos, así que no puede ser cuenta de control. Vacíe la celda o haga la cuenta imputable.',
  'A heading takes no entries, so it cannot be a control account. Empty the cell or make the account postable.',
);

const TYPE_ASSUMED = problem(
  'type-assumed',
  'La cuenta no tiene rubro del que tomar el tipo y quedó como Activo. Si es otro, complete «Tipo».',
  'The account has no heading to take its type from, and was made an Asset. If it is not, fill in "Type".',
);

export const accounts = defineTable({
  name: 'accounts',
  label: say('Plan de cuentas', 'Chart of accounts'),
  aliases: ['Cuentas', 'Cuentas contables', 'Plan contable', 'Chart'],
  help: say(
    'Los rubros y las cuentas imputables. Un mismo plan sirve para todos los ejercicios.',
    'Headings and postable accounts. One chart serves all the years.',
  ),
  key: ['code'],
  fields: {
    code: code({ ...CODE, aliases: [...CODE.aliases, 'Cuenta', 'Account'], width: 12 }),
    name: { ...NAME, width: 48 },
    parent: reference({
      to: 'self',
      label: say('Rubro', 'Heading'),
      aliases: ['Cuenta madre', 'Cuenta padre', 'Epígrafe'],
      help: say(
        'Vacío: el rubro con cuyo código empieza el de la cuenta.',
        "Empty: the heading whose code the account's starts with.",
      ),
      proposed: true,
    }),
    postable: boolean({
      label: say('Imputable', 'Postable'),
      aliases: ['Recibe asientos'],
      help: say(
        'No: es un rubro, que suma otras cuentas.',
        'No: it is a heading, which adds up other accounts.',
      ),
      default: true,
    }),
    type: choice({
      label: say('Tipo', 'Type'),
      aliases: ['Naturaleza'],
      help: say('Vacío: el de su rubro.', "Empty: its heading's."),
      choices: ACCOUNT_TYPES,
      proposed: true,
    }),
    control: choice({
      label: say('Cuenta de control', 'Control account'),
      help: say(
        'Sus movimientos se llevan por cliente o por proveedor.',
        'Its lines are kept by customer or by supplier.',
      ),
      choices: {
        customers: { label: say('Clientes', 'Customers') },
        suppliers: { label: say('Proveedores', 'Suppliers') },
      },
    }),
    usesCostCentres: boolean({ label: say('Usa centros de costo', 'Uses cost centres'), default: true }),
    forSales: boolean({ label: say('En ventas', 'In sales'), default: true }),
    forPurchases: boolean({ label: say('En compras', 'In purchases'), default: true }),
    forTreasury: boolean({ label: say('En tesorería', 'In treasury'), default: true }),
    forManualEntries: boolean({ label: say('En asientos manuales', 'In manual entries'), default: true }),
    active: { ...ACTIVE, label: say('Habilitada', 'Active'), aliases: ['Activa', 'Activo', 'Enabled'] },
  },
  check({ postable, control }, checking) {
    if (control && !postable) checking.fault('control', HEADING_AS_CONTROL);
  },
  async review(changes, books, findings): Promise<void> {
    const moved = surviving(changes).filter((change) => touched(change, 'parent', 'postable'));
    if (moved.length === 0) return;
    const chart = await chartOf(books);
    for (const change of moved) {
      const parent = chart.get(change.after.parent);
      const [child] = change.before && !change.before.postable ? chart.childrenOf(change.id) : [];
      if (child && change.after.postable) findings.fault(change, 'postable', hasAccounts(child.code));
      if (!parent || !touched(change, 'parent')) continue;
      if (chart.lineage(parent.id).some(({ id }) => id === change.id))
        findings.fault(change, 'parent', CIRCULAR);
      else if (parent.postable) findings.fault(change, 'parent', parentTakesEntries(parent.code));
    }
  },
  async effects(changes, workspace): Promise<void> {
    const all: Account[] = await workspace.all(accounts);
    const headings = new Map(
      all.filter((each) => !each.postable).map((each) => [foldCode(each.code), each.id]),
    );
    for (const { before, after } of surviving(changes)) {
      if (after.parent === null && before?.parent !== null)
        workspace.update(accounts, after, { parent: headingByCode(headings, after.code) });
    }
    const chart = await chartOf(workspace);
    for (const change of surviving(changes).filter(({ after }) => after.type === null)) {
      const type = chart.lineage(change.id).find((each) => each.type)?.type;
      if (!type) workspace.warn(change, 'type', TYPE_ASSUMED);
      workspace.update(accounts, change.after, { type: type ?? 'asset' });
    }
  },
});

export type Account = RowOf<typeof accounts>;
export type Chart = AccountTree<Account>;

export const ACCOUNT = reference({
  to: accounts,
  label: say('Cuenta', 'Account'),
  aliases: ['Cuenta contable', 'Cta.', 'Subcuenta'],
});

export async function chartOf(books: Books): Promise<Chart> {
  return new AccountTree(await books.all(accounts));
}

/** The heading with the longest code that this one starts with. */
function headingByCode(headings: ReadonlyMap<string, number>, accountCode: string): number | null {
  for (let length = accountCode.length - 1; length > 0; length--) {
    const heading = headings.get(foldCode(accountCode.slice(0, length)));
    if (heading !== undefined) return heading;
  }
  return null;
}
