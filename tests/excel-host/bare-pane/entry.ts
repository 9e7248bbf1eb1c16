// Runs in the page: the workbook layer and a real server, with no screens between them.

import { connectToExcel } from '../../../addin/src/excel/index.js';

/** By company. */
const tokens = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

function request(path, body, company = 'ACME', signal = undefined) {
  return fetch(`/api/v1/companies/${company}${path}`, {
    signal,
    method: body ? 'POST' : 'GET',
    headers: {
      authorization: `Bearer ${tokens[company]}`,
      'content-type': 'application/json',
      'accept-language': 'es',
    },
    body: body && JSON.stringify(body),
  });
}

function pathOf(
  { table, view, parameters = {}, language = 'es', selection: { where = [] } = {} },
  layoutOnly,
) {
  const query = new URLSearchParams([['lang', language], ...where.map((each) => ['where', each])]);
  if (view === 'preview') return `/plans/${table}/sheet?${query}`;
  for (const pair of Object.entries(parameters)) query.append('set', pair.join('='));
  if (view === 'report') return `/reports/${table}/sheet?${query}`;
  if (view === 'grid') query.set('grid', 'true');
  if (layoutOnly) query.set('layoutOnly', 'true');
  return `/tables/${table}/sheet?${query}`;
}

async function* linesOf(binding, { layoutOnly, cut } = {}) {
  const response = await request(pathOf(binding, layoutOnly));
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  const lines = text.trim().split('\n');
  for (const line of cut ? lines.slice(0, -1) : lines) yield JSON.parse(line);
}

async function layoutOf(binding) {
  return (await linesOf(binding, { layoutOnly: true }).next()).value.layout;
}

const workbook = await connectToExcel();
const heard = { commands: [], waiting: [], progress: [], moves: 0, batches: [] };
let controller = new AbortController();

function watch() {
  controller = new AbortController();
  heard.progress = [];
  return { signal: controller.signal, onProgress: (progress) => heard.progress.push(progress) };
}

async function active() {
  const table = await workbook.activeTable();
  return [table, await layoutOf(table.binding)];
}

workbook.onWaiting((waiting) => heard.waiting.push(waiting));
workbook.onSelectionChange(() => heard.moves++);

async function send(batch, company, signal) {
  heard.batches.push(batch.calls);
  const response = await request('/functions', batch, company, signal);
  if (!response.ok) throw new Error(String(response.status));
  return response.json();
}

const wording = { signedOut: 'Inicie sesión.', failed: (error, company) => `${company}: ${error.message}` };

const actions = {
  ...workbook,
  host: () => workbook.host,
  heard: () => heard,
  forget: () => void heard.waiting.splice(0),
  listenToRibbon() {
    workbook.onCommand((command) => heard.commands.push(command));
    workbook.onCatalogCommand((command) => heard.commands.push(command));
  },
  signIn: (company) => workbook.serveFunctions({ sender: company ? { company, send } : null, wording }),
  /** Those sent since it was last asked. */
  batches: () => heard.batches.splice(0),
  cancel: () => controller.abort(),
  selectedCell: () => workbook.selectedCell(layoutOf),
  pull: (table, where, { cut, ...binding } = {}) =>
    workbook.pull(linesOf({ table, selection: { where }, ...binding }, { cut }), watch()),
  readEdits: async (table) =>
    workbook.readEdits(...(table ? [table, await layoutOf(table.binding)] : await active()), watch()),
  markFaults: async (marks) => workbook.markFaults(...(await active()), marks, watch()),
  clearMarks: async () => workbook.clearMarks(...(await active())),
  async refresh({ resolutions, cut, parameters, table: given } = {}) {
    const watching = watch();
    const table = given ?? (await workbook.activeTable());
    const binding = { ...table.binding, ...(parameters && { parameters }) };
    const rebase = async (body) => (await request(`/tables/${table.binding.table}/rebase`, body)).json();
    const formulaNote = (header) => `Fórmula en ${header}`;
    return workbook.refresh(
      table,
      { lines: linesOf(binding, { cut }), rebase, resolutions, formulaNote },
      watching,
    );
  },
};

window.act = async (name, values) => {
  try {
    return { result: await actions[name](...values) };
  } catch ({ name: kind, code, subjects, message }) {
    return { failure: { name: kind, code, subjects, message } };
  }
};
