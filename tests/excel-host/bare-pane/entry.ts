// Runs in the page: the workbook layer and a real server, with no screens between them.

import { connectToExcel } from '../../../addin/src/excel/index.js';

const { token } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

function request(path, body) {
  return fetch(`/api/v1/companies/ACME${path}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'accept-language': 'es',
    },
    body: body && JSON.stringify(body),
  });
}

async function* linesOf(
  { table, language = 'es', selection: { where = [] } = {} },
  { layoutOnly, cut } = {},
) {
  const query = new URLSearchParams([['lang', language], ...where.map((each) => ['where', each])]);
  const response = await request(`/tables/${table}/sheet?${query}${layoutOnly ? '&layoutOnly=true' : ''}`);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  const lines = text.trim().split('\n');
  for (const line of cut ? lines.slice(0, -1) : lines) yield JSON.parse(line);
}

async function layoutOf(binding) {
  return (await linesOf(binding, { layoutOnly: true }).next()).value.layout;
}

const workbook = await connectToExcel();
const heard = { commands: [], waiting: [], progress: [], moves: 0 };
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

const actions = {
  ...workbook,
  host: () => workbook.host,
  heard: () => heard,
  listenToRibbon: () => void workbook.onCommand((command) => heard.commands.push(command)),
  cancel: () => controller.abort(),
  selectedCell: () => workbook.selectedCell(layoutOf),
  pull: (table, where, { language, cut } = {}) =>
    workbook.pull(linesOf({ table, language, selection: { where } }, { cut }), watch()),
  readEdits: async (table) =>
    workbook.readEdits(...(table ? [table, await layoutOf(table.binding)] : await active()), watch()),
  markFaults: async (marks) => workbook.markFaults(...(await active()), marks, watch()),
  clearMarks: async () => workbook.clearMarks(...(await active())),
  async refresh({ resolutions, cut } = {}) {
    const watching = watch();
    const [table] = await active();
    const rebase = async (body) => (await request(`/tables/${table.binding.table}/rebase`, body)).json();
    const formulaNote = (header) => `Fórmula en ${header}`;
    return workbook.refresh(
      table,
      { lines: linesOf(table.binding, { cut }), rebase, resolutions, formulaNote },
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
