import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const PLANILLA = here('../../dist/server/cli/main.js');
export const BASELINES = here('baselines.js');

// Such as extra certificates, which slow every start alike and so blur each ratio.
const isNodeSetting = ([name]) => name.startsWith('NODE_');
const PLAIN_ENV = Object.fromEntries(Object.entries(process.env).filter((each) => !isNodeSetting(each)));

/** Runs Node to its end: `{ seconds, megabytes, stdout }`. A failure ends the benchmark. */
export function timed(args, env = PLAIN_ENV) {
  const options = { env, stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: 2 ** 30, encoding: 'utf8' };
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', here('peak-memory.cjs'), ...args],
    options,
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0)
    throw new Error(`${args.join(' ')} ended with ${status}: ${output[1].slice(0, 500)}${output[2]}`);
  return { seconds, megabytes: Number(output[3]) / 1024, stdout: output[1] };
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

async function onPostgres(url, sql) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** Gives `work` a new company, on PostgreSQL if there is a URL, and removes it afterwards. */
export async function withCompany(postgresUrl, work, flags = []) {
  const folder = mkdtempSync(join(tmpdir(), 'planilla-bench-'));
  const schema = `bench_${randomUUID().replaceAll('-', '')}`;
  const env = { ...PLAIN_ENV, PLANILLA_DATA: folder, PLANILLA_DATABASE_URL: '' };
  if (postgresUrl) {
    await onPostgres(postgresUrl, `create schema ${schema}`);
    const url = new URL(postgresUrl);
    url.searchParams.set('options', `-c search_path=${schema}`);
    env.PLANILLA_DATABASE_URL = url.href;
  }
  /** Times a command, and checks that its JSON has the expected values. */
  function planilla(args, expected = {}) {
    const measured = timed([PLANILLA, ...args, '--json'], env);
    const json = JSON.parse(measured.stdout);
    for (const [name, value] of Object.entries(expected)) {
      if (json[name] !== value) throw new Error(`${args.join(' ')}: ${name} is ${json[name]}, not ${value}`);
    }
    return { ...measured, json };
  }
  try {
    planilla([
      'init',
      '--country',
      'AR',
      '--tax-id',
      '30712345671',
      '--name',
      'Prueba',
      '--code',
      'BENCH',
      ...flags,
    ]);
    return await work({ planilla, folder, env });
  } finally {
    rmSync(folder, { recursive: true, force: true });
    if (postgresUrl) await onPostgres(postgresUrl, `drop schema ${schema} cascade`);
  }
}
