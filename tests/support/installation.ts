// The built product, driven as its users drive it: the command line, and a server on loopback.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { loadCompany } from '../../server/store/companies.js';
import { Store } from '../../server/store/store.js';
import { temporaryLocation } from './databases.js';
import { ROOT } from './machine.js';

export const PLANILLA = join(ROOT, 'dist/server/cli/main.js');

/** Calls the API below `/api/v1`. Gives `{ status, headers, body }`, the body parsed if it is JSON. */
function apiClient(url, token) {
  async function call(method, path, body, headers = {}) {
    const isBytes = Buffer.isBuffer(body);
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && { 'content-type': isBytes ? 'application/octet-stream' : 'application/json' }),
        'accept-language': 'en',
        ...headers,
      },
      body: isBytes ? body : body && JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = /[/+]json/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(String(bytes)) : bytes,
    };
  }
  return {
    call,
    get: (path, headers) => call('GET', path, undefined, headers),
    post: (path, body = {}, headers) => call('POST', path, body, headers),
    /** Plans and commits rows, and fails the test unless they all go in. */
    async load(company, table, rows) {
      const plan = await call('POST', `/companies/${company}/plans`, { kind: 'rows', table, rows });
      if (plan.status !== 201 || plan.body.faultCount > 0) throw new Error(JSON.stringify(plan.body));
      return (await call('POST', `/companies/${company}/plans/${plan.body.id}/commit`, {})).body;
    },
  };
}

/** An empty installation. `init()` gives it the company `ACME`. Call `remove()` when done. */
export async function newInstallation(database = 'sqlite') {
  const location = await temporaryLocation(database);
  const { dataFolder } = location;
  const env = {
    ...process.env,
    PLANILLA_DATA: dataFolder,
    PLANILLA_DATABASE_URL: location.databaseUrl ?? '',
    PLANILLA_LANG: '',
  };
  const servers = [];

  /** Runs in the data folder. Gives `{ status, stdout, stderr }`. */
  function cli(...args) {
    return new Promise((resolve) => {
      execFile(
        process.execPath,
        [PLANILLA, ...args],
        { env, cwd: dataFolder, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
      );
    });
  }

  /** The JSON of a command that must succeed. */
  async function json(...args) {
    const { status, stdout, stderr } = await cli(...args, '--json');
    if (status !== 0) throw new Error(`planilla ${args.join(' ')} ended with ${status}: ${stdout}${stderr}`);
    return JSON.parse(stdout);
  }

  return {
    dataFolder,
    env,
    cli,
    json,
    /** Writes a file in the data folder and gives its path. */
    file(name, content) {
      writeFileSync(join(dataFolder, name), content);
      return join(dataFolder, name);
    },
    init: (code = 'ACME', country = 'AR', taxId = '30712345671', name = 'Ejemplo S.A.') =>
      json('init', '--country', country, '--tax-id', taxId, '--name', name, '--code', code),
    addUser: async (login, role, ...more) =>
      (await json('user', 'add', login, '--role', role, ...more)).password,
    token: async (role, ...more) => (await json('token', '--role', role, ...more)).token,

    /** Gives `{ url, api(token), stop() }`, and with `demo` the sample `login` and `password`. */
    async serve({ demo = false, port = 0, variables = {} } = {}) {
      const args = [PLANILLA, 'serve', '--json', '--port', String(port), ...(demo ? ['--demo'] : [])];
      const child = spawn(process.execPath, args, {
        env: { ...env, ...variables },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(child, 'exit');
      const stop = async (signal = 'SIGTERM') => {
        child.kill(signal);
        return (await exited)[0];
      };
      servers.push(stop);
      const [line] = await Promise.race([once(createInterface({ input: child.stdout }), 'line'), exited]);
      const started = JSON.parse(line);
      if (!started?.url) throw new Error(`The server did not start: ${line}`);
      return { ...started, stop, api: (token) => apiClient(started.url, token) };
    },

    /** Keeps every commit to the first company waiting while `work` runs. */
    async whileLocked(work) {
      const store = await Store.open(location);
      return store.write((session) => loadCompany(session, 1, true).then(work)).finally(() => store.close());
    },

    async remove() {
      await Promise.all(servers.map((stop) => stop('SIGKILL')));
      await location.remove();
    },
  };
}
