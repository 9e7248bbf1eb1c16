import type { Module } from '../../catalog/module.js';
import type { Table } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { fieldFunction } from './field-function.js';
import { mappingTables } from './mappings.js';
import { renameProcess } from './rename.js';

/** What works on the tables of every other module. */
export function maintenanceModule(tables: readonly Table[]): Module {
  const own = mappingTables(tables);
  return {
    name: 'maintenance',
    label: say('Mantenimiento', 'Maintenance'),
    tables: own,
    functions: [fieldFunction],
    processes: [renameProcess([...tables, ...own])],
  };
}
