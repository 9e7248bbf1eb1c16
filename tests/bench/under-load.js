// How long a small pull takes while the server previews and commits a large file.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { PLANILLA, percentile } from './measure.js';

const PAUSE_MS = 20;
const IDLE_PULLS = 300;
const MOST_PULLS = 50_000;

export async function pullsUnderLoad({ planilla, env }, file, rows) {
  const { token } = planilla(['token', '--role', 'admin']).json;
  const server = spawn(process.execPath, [PLANILLA, 'serve', '--json', '--port', '0'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const { url } = JSON.parse((await once(createInterface({ input: server.stdout }), 'line'))[0]);
    async function call(path, body, headers = { 'content-type': 'application/json' }) {
      const request = {
        method: body ? 'POST' : 'GET',
        body,
        headers: { ...headers, authorization: `Bearer ${token}` },
      };
      const response = await fetch(`${url}/api/v1/companies/BENCH${path}`, request);
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response.json();
    }
    async function inBackground(path, body) {
      let job = await call(path, JSON.stringify(body), {
        'content-type': 'application/json',
        prefer: 'respond-async',
      });
      while (job.state === 'running') job = await sleep(500).then(() => call(`/jobs/${job.id}`));
      if (job.state !== 'done') throw new Error(JSON.stringify(job));
      return job.result;
    }
    async function pullWhile(goesOn) {
      const times = [];
      while (goesOn(times.length) && times.length < MOST_PULLS) {
        const started = performance.now();
        await call('/tables/categories/rows');
        times.push(performance.now() - started);
        await sleep(PAUSE_MS);
      }
      return times;
    }

    await pullWhile((count) => count < IDLE_PULLS / 3);
    const idle = await pullWhile((count) => count < IDLE_PULLS);
    let loading = true;
    const started = performance.now();
    const load = (async () => {
      const upload = await call('/uploads?name=articles.xlsx', readFileSync(file), {});
      const plan = await inBackground('/plans', { kind: 'file', upload: upload.id });
      const { created } = await inBackground(`/plans/${plan.id}/commit`, {});
      if (created !== rows) throw new Error(`The server created ${created} articles, not ${rows}`);
    })().finally(() => {
      loading = false;
    });
    const [busy] = await Promise.all([pullWhile(() => loading), load]);
    return {
      idle: percentile(idle, 0.5),
      busy: percentile(busy, 0.95),
      seconds: (performance.now() - started) / 1000,
    };
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}
