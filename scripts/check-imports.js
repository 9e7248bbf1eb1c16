// Lint: imports point down the layers, business modules form no cycle, and one folder of the
// add-in touches Office.js. Takes the project's folder, by default the current one.

import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const BELOW_CHANGES = ['sheets', 'store', 'files', 'catalog', 'contract', 'values'];
const BELOW_EDGES = ['service', 'fiscal', 'access', 'modules', 'changes', ...BELOW_CHANGES];

/** Each folder of `server/` may import only those listed for it. */
const MAY_IMPORT = {
  cli: ['http', 'sideload', ...BELOW_EDGES],
  http: BELOW_EDGES,
  sideload: ['values'],
  service: BELOW_EDGES,
  fiscal: ['modules', 'changes', ...BELOW_CHANGES],
  access: ['changes', ...BELOW_CHANGES],
  modules: ['catalog', 'values'],
  changes: BELOW_CHANGES,
  sheets: ['files', 'catalog', 'contract', 'values'],
  store: ['catalog', 'values'],
  files: ['contract', 'values'],
  catalog: ['values'],
  contract: ['values'],
  values: [],
};

const IMPORT = /(?:\b(?:import|export)\s+(type\s)?[^'";]*?\bfrom\s+|\bimport\s*\(?)['"](\.[^'"]*)['"]/g;
const OFFICE_JS =
  /(?<![\w.'"`/])(?:Office|Excel|OfficeExtension|OfficeRuntime|CustomFunctions)\.(?!js\b)[a-zA-Z]/;

const root = process.argv[2] ?? '.';
const complaints = [];
const moduleImports = new Map();

function sourcesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.tsx?$/.test(file));
}

function isAllowed(file, target, typeOnly) {
  const [side, layer, area] = file.split('/');
  const [targetSide, targetLayer, targetArea] = target.split('/');
  if (side === 'addin') {
    const shared = targetLayer === 'values' || (targetLayer === 'contract' && typeOnly);
    return targetSide === 'addin' || (targetSide === 'server' && shared);
  }
  if (targetSide !== 'server') return false;
  if (layer === 'modules' && targetLayer === 'modules' && area !== targetArea) {
    moduleImports.set(area, new Set(moduleImports.get(area)).add(targetArea));
  }
  return layer === targetLayer || MAY_IMPORT[layer]?.includes(targetLayer);
}

function cycleThrough(path) {
  for (const next of moduleImports.get(path.at(-1)) ?? []) {
    if (next === path[0]) return [...path, next];
    const cycle = path.includes(next) ? undefined : cycleThrough([...path, next]);
    if (cycle) return cycle;
  }
  return undefined;
}

for (const file of [...sourcesIn('server'), ...sourcesIn('addin')]) {
  const source = readFileSync(join(root, file), 'utf8');
  for (const [, typeOnly, relative] of source.matchAll(IMPORT)) {
    const target = posix.join(posix.dirname(file), relative);
    if (!isAllowed(file, target, Boolean(typeOnly))) complaints.push(`${file} may not import ${target}`);
  }
  const code = source.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
  const outside = file.startsWith('addin/') && !file.startsWith('addin/src/excel/');
  if (outside && OFFICE_JS.test(code)) complaints.push(`${file} may not use Office.js`);
}

const cycle = [...moduleImports.keys()]
  .sort()
  .map((area) => cycleThrough([area]))
  .find(Boolean);
if (cycle) complaints.push(`Modules import each other: ${cycle.join(' → ')}`);

for (const complaint of complaints) console.error(complaint);
process.exitCode = complaints.length > 0 ? 1 : 0;
