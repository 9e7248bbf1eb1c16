import { defineConfig } from 'vite';

// What `--help` needs, and then what nearly every command does. The rest loads on demand.
const START = /server[\\/]values[\\/](?:language|faults|text|countries)\.ts/;
const ENGINE = /server[\\/](?:catalog|changes|modules|sheets|values|store(?![\\/](?:sqlite|postgres)))[\\/]/;

// Node takes longer to open a few hundred modules than most commands take to run, so the server
// is bundled, with the two libraries that every command needs.
export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: ['kysely', 'decimal.js'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/server',
    rolldownOptions: {
      input: { 'cli/main': 'server/cli/main.ts', 'service/worker': 'server/service/worker.ts' },
      output: {
        chunkFileNames: 'chunks/[name]-[hash].js',
        comments: { legal: true, jsdoc: false },
        codeSplitting: {
          groups: [
            { name: 'start', test: START },
            { name: 'engine', test: ENGINE },
          ],
        },
      },
    },
  },
});
