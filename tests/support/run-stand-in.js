// Runs the stand-in from its sources, and prints its address. It ends when its parent does.

import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

const { dataFolder, databaseUrl, now, port, loginHoldMs } = JSON.parse(process.argv[2]);
const loader = await createServer({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  configFile: false,
  logLevel: 'error',
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const { Store } = await loader.ssrLoadModule('/server/store/store.ts');
const { startStandIn } = await loader.ssrLoadModule('/server/fiscal/arca/stand-in/server.ts');
const store = await Store.open({ dataFolder, databaseUrl });
console.log(
  JSON.stringify(await startStandIn({ store, port, loginHoldMs, now: now && (() => new Date(now)) })),
);
process.stdin.on('end', () => process.exit()).resume();
