// `npm run bench`: whole processes, each beside its baseline in the same run.
// --runs N, --only start,bulk,invoices,million,load,cubes,fiscal, --database sqlite|postgres. PostgreSQL is measured
// when PLANILLA_TEST_DATABASE_URL is set. It ends with status 1 if SQLite misses a bar.
// --lines N gives the cubes fewer than a million.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { article, CATEGORIES, HEADER, writeWithExcelJs } from './articles.js';
import { measureCubes } from './cubes.js';
import { measureFiscal } from './fiscal.js';
import { writeInvoices, writeTradingMasters } from './invoices.js';
import { BASELINES, median, PLANILLA, timed, withCompany } from './measure.js';
import { pullsUnderLoad } from './under-load.js';

const ROWS = 100_000;
const MILLION = 1_000_000;
const INVOICES = 20_000;

const { values: options } = parseArgs({
  options: {
    lines: { type: 'string', default: '1000000' },
    runs: { type: 'string', default: '3' },
    only: { type: 'string' },
    database: { type: 'string' },
  },
});
const wanted = (part) => options.only?.split(',').includes(part) ?? true;
const folder = mkdtempSync(join(tmpdir(), 'planilla-bench-files-'));
const file = (name) => join(folder, name);

function report(database, work, { ours, baseline, against, unit = 's', bar }) {
  const ratio = ours / baseline;
  const missed = bar !== undefined && ratio > bar;
  if (missed && database !== 'postgres') process.exitCode = 1;
  const amount = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  const verdict = bar === undefined ? '' : `${bar}${missed ? ', missed' : ''}`;
  console.log(
    `| ${database} | ${work} | ${amount(ours)} | ${against}: ${amount(baseline)} | ${ratio.toFixed(2)} | ${verdict} |`,
  );
}

/** The median of each named figure that `work` returns. */
async function medians(runs, work) {
  const results = [];
  while (results.length < runs) results.push(await work());
  return Object.fromEntries(
    Object.keys(results[0]).map((name) => [name, median(results.map((each) => each[name]))]),
  );
}

function withCategories(url, work) {
  return withCompany(url, (company) => {
    company.planilla(['push', file('categories.csv')], { created: CATEGORIES.length });
    return work(company);
  });
}

/** The baseline writes the very cells that our pull wrote, read back from it. */
function keepPulledCells(rows) {
  if (rows.length !== ROWS + 1) throw new Error(`The pull holds ${rows.length} rows`);
  const isAmount = (cell) => /^\d{1,9}(\.\d+)?$/.test(cell);
  writeFileSync(
    file('pulled.json'),
    JSON.stringify(rows.map((cells) => cells.map((cell) => (isAmount(cell) ? Number(cell) : cell)))),
  );
}

function bulkRun({ planilla }) {
  const read = timed([BASELINES, 'read', file('articles.xlsx')]).seconds;
  const push = planilla(['push', file('articles.xlsx')], { created: ROWS }).seconds;
  const pull = planilla(['pull', 'articles', '-o', file('pulled.xlsx')]).seconds;
  keepPulledCells(planilla(['inspect', file('pulled.xlsx')]).json.sheets[0].cells);
  const write = timed([BASELINES, 'write', file('written.xlsx'), file('pulled.json')]).seconds;
  const writeLoaded = timed([BASELINES, 'write-loaded', file('written.xlsx'), String(ROWS)]).seconds;
  const again = planilla(['push', file('edited.xlsx')], {
    updated: ROWS / 100,
    unchanged: ROWS - ROWS / 100,
  }).seconds;
  const prices = planilla(['push', file('prices.xlsx'), '--create-missing'], { created: ROWS }).seconds;
  const reprice = [
    'run',
    'update-prices',
    '--set',
    'list=1',
    '--set',
    'method=percent',
    '--set',
    'value=12.5',
  ];
  const preview = planilla([...reprice, '--dry-run'], { updated: ROWS }).seconds;
  const commit = planilla(reprice, { updated: ROWS }).seconds;
  return { read, push, pull, write, writeLoaded, again, loading: push + prices, repricing: preview + commit };
}

async function measureDatabase(database, url) {
  const runs = Number(options.runs);
  const bulk = await medians(wanted('bulk') ? runs : 1, () => withCategories(url, bulkRun));
  const say = (work, figures) => report(database, work, figures);
  say('push 100,000 × 10', { ours: bulk.push, baseline: bulk.read, against: 'exceljs reads it', bar: 1 });
  say('pull them', {
    ours: bulk.pull,
    baseline: bulk.write,
    against: 'exceljs writes those cells',
    bar: 0.5,
  });
  say('pull them', {
    ours: bulk.pull,
    baseline: bulk.writeLoaded,
    against: 'exceljs writes only the 10 loaded columns',
  });
  say('push again, 1 % edited', { ours: bulk.again, baseline: bulk.push, against: 'the first push', bar: 1 });
  say('reprice, preview and commit', {
    ours: bulk.repricing,
    baseline: bulk.push,
    against: 'pushing the articles',
    bar: 1,
  });
  say('reprice, preview and commit', {
    ours: bulk.repricing,
    baseline: bulk.loading,
    against: 'pushing articles and prices',
  });

  if (wanted('invoices')) {
    const load = (count, times) =>
      medians(times, () =>
        withCompany(url, ({ planilla }) => {
          planilla(['push', file('trading.xlsx')]);
          const { seconds, megabytes } = planilla(['push', file(`invoices-${count}.xlsx`)], {
            created: count,
          });
          return { seconds, megabytes, checking: planilla(['check'], { ok: true }).seconds };
        }),
      );
    const year = await load(INVOICES, runs);
    say('push 20,000 invoices of 5 lines', {
      ours: year.seconds,
      baseline: bulk.push,
      against: 'push 100,000 articles',
      bar: 5,
    });
    say('check them', { ours: year.checking, baseline: year.seconds, against: 'their push' });
    const tenfold = await load(10 * INVOICES, 1);
    say('push 200,000 invoices', {
      ours: tenfold.seconds,
      baseline: year.seconds,
      against: 'push 20,000',
      bar: 12,
    });
    say('its peak memory', {
      ours: tenfold.megabytes,
      baseline: year.megabytes,
      against: 'that of 20,000',
      unit: 'MB',
    });
  }
  if (wanted('million')) {
    const million = await medians(runs, () =>
      withCategories(url, ({ planilla }) => {
        const { seconds, megabytes } = planilla(['push', file('million.xlsx')], { created: MILLION });
        return { seconds, megabytes };
      }),
    );
    say('push 1,000,000', { ours: million.seconds, baseline: bulk.push, against: 'push 100,000', bar: 12 });
    say('its peak memory', {
      ours: million.megabytes,
      baseline: 1000,
      against: 'the limit',
      unit: 'MB',
      bar: 1,
    });
  }
  if (wanted('load')) {
    const { idle, busy, seconds } = await withCategories(url, (company) =>
      pullsUnderLoad(company, file('million.xlsx'), MILLION),
    );
    const work = `small pull, 95th percentile, during the ${Math.round(seconds)} s that the server previews and commits 1,000,000`;
    say(work, { ours: busy, baseline: idle, against: 'its idle median', unit: 'ms', bar: 5 });
  }
}

async function writeFiles() {
  writeFileSync(
    file('categories.csv'),
    `code,name\n${CATEGORIES.map((code) => `${code},Rubro ${code}`).join('\n')}`,
  );
  await writeWithExcelJs(file('articles.xlsx'), { articles: [HEADER, ROWS, article] }, true);
  await writeWithExcelJs(
    file('edited.xlsx'),
    { articles: [HEADER, ROWS, (index) => article(index, index % 100 === 0)] },
    true,
  );
  const price = (index) => ['1', article(index)[0], article(index)[6]];
  await writeWithExcelJs(file('prices.xlsx'), { prices: [['list', 'article', 'price'], ROWS, price] }, true);
  if (wanted('invoices')) {
    await writeTradingMasters(file('trading.xlsx'));
    for (const count of [INVOICES, 10 * INVOICES]) await writeInvoices(file(`invoices-${count}.xlsx`), count);
  }
  if (wanted('million') || wanted('load'))
    await writeWithExcelJs(file('million.xlsx'), { articles: [HEADER, MILLION, article] }, true);
}

try {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB\n`,
  );
  console.log('| Store | Work | Planilla | Baseline | Ratio | Bar |\n|---|---|---|---|---|---|');
  if (wanted('start')) {
    const start = await medians(15, () => ({
      node: timed(['-e', '0']).seconds,
      help: timed([PLANILLA, '--help']).seconds,
    }));
    report('none', '`planilla --help`', {
      ours: start.help * 1000,
      baseline: start.node * 1000,
      against: '`node -e 0`',
      unit: 'ms',
      bar: 3,
    });
  }
  if (['bulk', 'invoices', 'million', 'load'].some(wanted)) {
    await writeFiles();
    const postgresUrl = process.env.PLANILLA_TEST_DATABASE_URL;
    if (options.database !== 'postgres') await measureDatabase('sqlite', undefined);
    if (options.database !== 'sqlite' && postgresUrl) await measureDatabase('postgres', postgresUrl);
  }
  const measures = { cubes: measureCubes, fiscal: measureFiscal };
  for (const part of Object.keys(measures).filter(wanted)) {
    const urls = { sqlite: '', postgres: process.env.PLANILLA_TEST_DATABASE_URL };
    for (const [database, url] of Object.entries(urls)) {
      if (url === undefined || (options.database ?? database) !== database) continue;
      const say = (work, figures) => report(database, work, figures);
      await measures[part](url, { lines: Number(options.lines), runs: Number(options.runs), medians, say });
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
