// Cubes over a real load of 10,000 sales lines, multiplied with SQL.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BASELINES, timed, withCompany } from './measure.js';
import { SQL, withSql } from './sql.js';

const [ARTICLES, CUSTOMERS, INVOICES, LINES_EACH] = [1000, 200, 2000, 5];
const LOADED = INVOICES * LINES_EACH;
// More than the ids that the load gives out.
const STRIDE = 1_000_000;

const BY_HAND = `select substr(i."date", 1, 7) as "month", c.code as category, sum(l.local_net) as net
  from sales_invoice_lines l
  join sales_invoices i on i.id = l.document_id
  join document_types t on t.id = i.type_id
  left join articles a on a.id = l.article_id
  left join categories c on c.id = a.category_id
  where t.internal = 0
  group by 1, 2 order by 1, 2`;

function loadSales({ planilla, folder }) {
  const push = (table, header, count, row) => {
    const file = join(folder, `${table}.csv`);
    writeFileSync(
      file,
      [header, ...Array.from({ length: count }, (_, index) => row(index).join(','))].join('\n'),
    );
    planilla(['push', file, '--table', table, '--create-missing'], { rejected: 0 });
  };
  push('articles', 'code,name,category', ARTICLES, (n) => [`A${n}`, `Artículo de prueba ${n}`, `R${n % 20}`]);
  push('customers', 'code,name', CUSTOMERS, (n) => [`C${n}`, `Cliente de prueba ${n}`]);
  push('stock-movements', 'reference,date,kind,article,quantity,unitCost', ARTICLES, (n) => [
    'INICIAL',
    '2023-12-31',
    'entry',
    `A${n}`,
    1000,
    10 + (n % 90),
  ]);
  push('sales-invoices', 'reference,date,customer,article,quantity,price', LOADED, (n) => {
    const invoice = Math.floor(n / LINES_EACH);
    const date = new Date(Date.UTC(2024, 0, 1 + Math.floor((invoice * 730) / INVOICES)))
      .toISOString()
      .slice(0, 10);
    return [
      `F${invoice}`,
      date,
      `C${(invoice * 37) % CUSTOMERS}`,
      `A${(n * 7919) % ARTICLES}`,
      1 + (n % 9),
      (100 + (n % 9973) / 10).toFixed(2),
    ];
  });
}

/** Adds the copies of the load numbered from `first` up to `end`. */
function multiply(env, first, end) {
  return withSql(env, async (query) => {
    const [{ id: lowest }] = await query('select min(id) as id from sales_invoices');
    const shifted = (column) => `${column} + n * ${STRIDE}`;
    const suffixed = (column) => `"${column}" || '-' || n`;
    const tables = {
      sales_invoices: {
        id: shifted('id'),
        reference: suffixed('reference'),
        reference_key: suffixed('reference_key'),
        number: suffixed('number'),
      },
      sales_invoice_lines: { id: shifted('id'), document_id: shifted('document_id') },
    };
    for (const [table, changed] of Object.entries(tables)) {
      const [row] = await query(`select * from ${table} limit 1`);
      const columns = Object.keys(row).map((column) => changed[column] ?? `"${column}"`);
      await query(`with recursive copies (n) as (select ${first} union all select n + 1 from copies where n + 1 < ${end})
        insert into ${table} select ${columns.join(', ')} from copies cross join ${table}
        where n < ${end} and id < ${Number(lowest) + STRIDE}`);
    }
    // PostgreSQL does this by itself, soon after a load.
    if (env.PLANILLA_DATABASE_URL)
      await query(
        'analyze sales_invoices, sales_invoice_lines, articles, categories, customers, document_types',
      );
  });
}

/** The baseline writes the very cells that the cube's sheet holds, read back from it. */
function keepCells({ planilla, folder }, lines) {
  const { cells } = planilla(['inspect', join(folder, 'cube.xlsx')]).json.sheets[1];
  if (cells.length !== lines + 1) throw new Error(`The cube holds ${cells.length - 1} rows`);
  const typed = (cell) => (/^-?\d{1,9}(\.\d+)?$/.test(cell) ? Number(cell) : cell);
  writeFileSync(join(folder, 'cells.json'), JSON.stringify(cells.map((row) => row.map(typed))));
}

function totalsRun({ planilla, env }) {
  const ours = planilla(['cube', 'sales', '--set', 'dimensions=month,category', '--set', 'measures=net']);
  const theirs = timed([SQL, BY_HAND], env);
  const listed = (rows, scale) =>
    rows
      .map(({ month, category, net }) => `${month} ${category} ${Math.round(net * scale)}`)
      .sort()
      .join();
  if (listed(ours.json, 100) !== listed(JSON.parse(theirs.stdout), 1)) throw new Error('The totals differ');
  return { ours: ours.seconds, baseline: theirs.seconds };
}

/** `lines` is a multiple of 100,000. The detail is measured at a tenth of it. */
export function measureCubes(url, { lines, runs, medians, say }) {
  const [few, many] = [lines / 10, lines].map((count) => count.toLocaleString('en-US'));
  return withCompany(url, async (company) => {
    const { planilla, folder, env } = company;
    const detail = () => planilla(['cube', 'sales', '-o', join(folder, 'cube.xlsx')]);
    loadSales(company);
    await multiply(env, 1, lines / 10 / LOADED);
    detail();
    keepCells(company, lines / 10);
    const small = await medians(runs, () => {
      const { seconds, megabytes } = detail();
      const baseline = timed([
        BASELINES,
        'write',
        join(folder, 'bare.xlsx'),
        join(folder, 'cells.json'),
      ]).seconds;
      return { ours: seconds, baseline, megabytes };
    });
    say(`cube of ${few} lines with a pivot`, { ...small, against: 'exceljs streams the bare rows', bar: 1 });

    await multiply(env, lines / 10 / LOADED, lines / LOADED);
    const totals = await medians(runs, () => totalsRun(company));
    say(`${many} lines by month and category`, { ...totals, against: 'hand-written SQL', bar: 2 });
    const { seconds, megabytes } = detail();
    say(`cube of ${many} lines with a pivot`, {
      ours: seconds,
      baseline: small.ours,
      against: `${few} lines`,
      bar: 12,
    });
    say('its peak memory', {
      ours: megabytes,
      baseline: small.megabytes,
      against: `${few} lines`,
      unit: 'MB',
      bar: 2,
    });
  });
}
