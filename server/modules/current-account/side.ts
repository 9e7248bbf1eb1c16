// One side of the current accounts: its open items, and the allocations between them.

import { type ReferenceField, reference } from '../../catalog/fields.js';
import { defineTable, type Row, type Table } from '../../catalog/table.js';
import { say, type Text } from '../../values/language.js';
import { ALLOCATION_FIELDS, ITEM_FIELDS, ITEM_NAME_FIELDS } from './fields.js';
import { checkItem, refuseChangingPaid, splitLowered } from './item-rules.js';

type Link = ReferenceField & { readonly required: true };

export type ItemFields = typeof ITEM_NAME_FIELDS & typeof ITEM_FIELDS;
export type AllocationFields = typeof ALLOCATION_FIELDS & { applied: Link; instalment: Link };
export type Item = Row<ItemFields>;
export type Allocation = Row<AllocationFields>;

interface Naming {
  readonly name: string;
  readonly label: Text;
  readonly help: Text;
  readonly aliases?: readonly string[];
}

export interface SideDeclaration {
  /** The name of the items' field that holds the party. */
  readonly party: string;
  readonly partyField: ReferenceField;
  /** The table whose documents have instalments. */
  readonly invoices: string;
  readonly items: Naming;
  readonly allocations: Naming;
}

export interface Side extends Pick<SideDeclaration, 'party' | 'invoices'> {
  readonly items: Table<ItemFields>;
  readonly allocations: Table<AllocationFields>;
  partyOf(item: Item): number;
}

export function defineSide(declaration: SideDeclaration): Side {
  const { party, partyField, invoices } = declaration;
  const items: Table<ItemFields> = defineTable<ItemFields>({
    ...declaration.items,
    derived: true,
    adjustable: true,
    key: ['code'],
    leading: ['code', party, 'type', 'date', 'dueDate', 'currency', 'amount', 'balance', 'state'],
    fields: {
      ...ITEM_NAME_FIELDS,
      [party]: reference({ ...partyField, required: true, computed: true }),
      ...ITEM_FIELDS,
    },
    check: checkItem,
    review: (changes, books, findings) => refuseChangingPaid(side, changes, books, findings),
    effects: (changes, workspace) => splitLowered(side, changes, workspace),
  });
  const allocations = defineTable<AllocationFields>({
    ...declaration.allocations,
    derived: true,
    key: ['applied', 'instalment', 'number'],
    fields: {
      applied: reference({ to: items, label: say('Comprobante', 'Document'), required: true }),
      instalment: reference({ to: items, label: say('Cuota', 'Instalment'), required: true }),
      ...ALLOCATION_FIELDS,
    },
  });
  const side: Side = {
    party,
    invoices,
    items,
    allocations,
    partyOf: (item) => (item as Row)[party] as number,
  };
  return side;
}
