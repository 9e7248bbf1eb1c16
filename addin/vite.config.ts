import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  plugins: [react()],
  base: './',
  build: {
    outDir: here('../dist/addin'),
    emptyOutDir: true,
    reportCompressedSize: false,
    // React and Fluent make one chunk, which both pages need from their first screen.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: [here('index.html'), here('taskpane.html')] },
  },
});
