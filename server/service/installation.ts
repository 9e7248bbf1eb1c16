import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { StoreLocation } from '../store/store.js';

export function locationFromEnvironment(): StoreLocation {
  return {
    dataFolder: resolve(process.env.PLANILLA_DATA || 'planilla-data'),
    databaseUrl: process.env.PLANILLA_DATABASE_URL || undefined,
  };
}

/** A path inside the installed package. The build puts every chunk three folders deep. */
export function packagePath(relative: string): string {
  const root = import.meta.url.endsWith('.ts') ? '../../' : '../../../';
  return fileURLToPath(new URL(root + relative, import.meta.url));
}
