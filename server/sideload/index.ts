// Installs the add-in for the current user, to try it on one machine.

import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { type Language, say } from '../values/language.js';
import { ensureCertificate } from './certificate.js';
import { type Command, type Step, stepsFor, typed } from './steps.js';

export interface SideloadOptions {
  readonly dataFolder: string;
  /** The manifest's text. */
  readonly manifest: string;
  readonly language: Language;
  print(line: string): void;
  /** Writes the files, but changes nothing outside the data folder. */
  readonly printOnly: boolean;
}

export interface Computer {
  readonly platform: string;
  readonly home: string;
  run(command: Command): Promise<unknown>;
}

const THIS_COMPUTER: Computer = {
  platform: process.platform,
  home: homedir(),
  run: ([program, ...values]) => promisify(execFile)(program, values),
};

const CERTIFICATE = say('Certificado', 'Certificate');
const MANIFEST = say('Manifiesto', 'Manifest');
const MAY_ASK = say('El sistema puede pedirle una confirmación.', 'The system may ask you to confirm.');
const DONE = say('Hecho', 'Done');
const FAILED = say('No se pudo', 'Failed');
const REMAINING = say('Pasos que faltan:', 'Steps left to do:');

export async function sideload(
  options: SideloadOptions,
  computer: Computer = THIS_COMPUTER,
): Promise<{ certFile: string; keyFile: string }> {
  const { manifest, language, printOnly } = options;
  const { platform, home } = computer;
  // Excel reads the path from the registry, with no working folder of ours.
  const dataFolder = resolve(options.dataFolder);
  const { certFile, keyFile, isOurs } = ensureCertificate(dataFolder);
  const manifestFile = join(dataFolder, 'manifest.xml');
  writeFileSync(manifestFile, manifest);
  options.print(`${CERTIFICATE[language]}: ${certFile}`);
  options.print(`${MANIFEST[language]}: ${manifestFile}`);

  const origin =
    /<SourceLocation DefaultValue="(https?:\/\/[^/"]+)/.exec(manifest)?.[1] ?? 'https://localhost:3000';
  const steps = stepsFor({ platform, home, certFile: isOurs ? certFile : null, manifestFile, origin });
  const automatic = printOnly ? [] : steps.filter(({ commands }) => commands.length > 0);
  if (automatic.length > 0) options.print(MAY_ASK[language]);
  const remaining: Step[] = [];
  for (const step of steps) {
    if (!automatic.includes(step) || !(await take(step, computer, options))) remaining.push(step);
  }

  options.print('');
  options.print(REMAINING[language]);
  for (const [index, { title, commands }] of remaining.entries()) {
    options.print(`${index + 1}. ${title[language]}`);
    for (const command of commands) options.print(`     ${typed(command, platform)}`);
  }
  return { certFile, keyFile };
}

async function take(
  { title, commands }: Step,
  computer: Computer,
  options: SideloadOptions,
): Promise<boolean> {
  const { language } = options;
  try {
    for (const command of commands) await computer.run(command);
    options.print(`${DONE[language]}: ${title[language]}`);
    return true;
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).trim().split('\n').at(-1);
    options.print(`${FAILED[language]}: ${title[language]} (${reason})`);
    return false;
  }
}
