import { readFile } from 'node:fs/promises';
import { packagePath } from './installation.js';

export const DEVELOPMENT_ADDRESS = 'https://localhost:3000';

/** The add-in's manifest, for a server that users reach at this address. */
export async function manifestFor(address: string): Promise<string> {
  const template = await readFile(packagePath('manifests/manifest.xml'), 'utf8');
  const origin = new URL(address).origin.replace(/[&"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return template.replaceAll(DEVELOPMENT_ADDRESS, () => origin);
}
