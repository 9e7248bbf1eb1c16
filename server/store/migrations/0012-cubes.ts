import type { Migration } from '../migrate.js';
import { addColumns } from './record-table.js';

export const cubes: Migration = {
  name: '0012-cubes',
  statements: (types) => [
    ...addColumns(types, 'company', { branch: 'number' }),
    'update company set branch = company_id',
  ],
};
