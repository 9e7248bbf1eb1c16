import { problem, Refusal } from '../values/faults.js';
import { foldName, nearest } from '../values/text.js';
import type { Cube } from './cube.js';
import type { Module } from './module.js';
import type { Printout } from './printout.js';
import type { Process } from './process.js';
import type { Report } from './report.js';
import type { SheetFunction } from './sheet-function.js';
import type { Reference, Table } from './table.js';

export interface Referrer {
  readonly table: Table;
  readonly field: Reference;
}

/** Everything that the modules declare. The API, the command line and the pane are generic over it. */
export class Catalog {
  readonly modules: readonly Module[];
  /** Each after the tables that it refers to, documents' lines included. */
  readonly tables: readonly Table[];
  /** The tables that users pull and push. A document's lines travel with their header. */
  readonly sheetTables: readonly Table[];
  readonly processes: readonly Process[];
  readonly reports: readonly Report[];
  readonly cubes: readonly Cube[];
  readonly functions: readonly SheetFunction[];
  readonly printouts: readonly Printout[];
  /** The one-row table of the company's profile and settings. */
  readonly settings: Table;
  readonly #lines = new Map<Table, Table>();

  constructor(modules: readonly Module[]) {
    this.modules = modules;
    this.tables = modules.flatMap((module) => module.tables);
    this.sheetTables = this.tables.filter((table) => !table.linesOf);
    this.processes = modules.flatMap((module) => module.processes ?? []);
    this.reports = modules.flatMap((module) => module.reports ?? []);
    this.cubes = modules.flatMap((module) => module.cubes ?? []);
    this.functions = modules.flatMap((module) => module.functions ?? []);
    this.printouts = modules.flatMap((module) => module.printouts ?? []);
    for (const [position, table] of this.tables.entries()) {
      if (table.linesOf) this.#lines.set(table.linesOf.target, table);
      const known = this.tables.slice(0, position + 1);
      const early = table.references.find((field) => !known.includes(field.target));
      if (early) throw new Error(`${table.name} is listed before ${early.target.name}`);
    }
    this.settings = this.stored('company');
  }

  /** By the name that history keeps. */
  stored(name: string): Table {
    const table = this.tables.find((each) => each.name === name);
    if (!table) throw new Error(`The catalog has no table ${name}`);
    return table;
  }

  /** By name, label or alias, as a user or a sheet's tab would call it. */
  findTable(name: string): Table | undefined {
    return findNamed(this.sheetTables, name);
  }

  table(name: string): Table {
    return this.findTable(name) ?? refuseUnknown('table', name, this.sheetTables);
  }

  process(name: string): Process {
    return findNamed(this.processes, name) ?? refuseUnknown('process', name, this.processes);
  }

  findReport(name: string): Report | undefined {
    return findNamed(this.reports, name);
  }

  report(name: string): Report {
    return this.findReport(name) ?? refuseUnknown('report', name, this.reports);
  }

  cube(name: string): Cube {
    return findNamed(this.cubes, name) ?? refuseUnknown('cube', name, this.cubes);
  }

  function(name: string): SheetFunction {
    return findNamed(this.functions, name) ?? refuseUnknown('function', name, this.functions);
  }

  linesOf(header: Table): Table | undefined {
    return this.#lines.get(header);
  }

  referrers(target: Table): Referrer[] {
    return this.tables.flatMap((table) =>
      table.references.filter((field) => field.target === target).map((field) => ({ table, field })),
    );
  }
}

type Named = Pick<Table, 'name' | 'label' | 'aliases'>;

function findNamed<T extends Named>(items: readonly T[], name: string): T | undefined {
  const wanted = foldName(name);
  return items.find((item) =>
    [item.name, item.label.es, item.label.en, ...(item.aliases ?? [])].some(
      (each) => foldName(each) === wanted,
    ),
  );
}

const KINDS = {
  table: 'la tabla',
  process: 'el proceso',
  report: 'el informe',
  cube: 'el cubo',
  function: 'la función',
} as const;

function refuseUnknown(kind: keyof typeof KINDS, name: string, items: readonly Named[]): never {
  const names = items.map((item) => item.name);
  const meant = nearest(name, names);
  const es = meant ? `¿Quiso decir «${meant}»?` : `Las opciones son: ${names.join(', ')}.`;
  const en = meant ? `Did you mean "${meant}"?` : `The options are: ${names.join(', ')}.`;
  throw new Refusal(
    problem(
      `unknown-${kind}`,
      `No existe ${KINDS[kind]} «${name}». ${es}`,
      `There is no ${kind} "${name}". ${en}`,
    ),
    'not-found',
  );
}
