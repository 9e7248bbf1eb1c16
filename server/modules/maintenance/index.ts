import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { checkReport } from './check.js';
import { fieldFunction } from './field-function.js';
import { mappingTables } from './mappings.js';
import { renameProcess } from './rename.js';

/** What works on the tables of every other module. */
export function maintenanceModule(modules: readonly Module[]): Module {
  const tables = modules.flatMap((module) => module.tables);
  const own = mappingTables(tables);
  return {
    name: 'maintenance',
    label: say('Mantenimiento', 'Maintenance'),
    tables: own,
    reports: [checkReport(modules.flatMap(({ proofs }) => proofs ?? []))],
    functions: [fieldFunction],
    processes: [renameProcess([...tables, ...own])],
  };
}
