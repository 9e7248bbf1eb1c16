import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { machine, ROOT } from '../support/machine.js';

const FILE = join(ROOT, 'manifests/manifest.xml');
const manifest = readFileSync(FILE, 'utf8');
const all = (pattern, text = manifest) => [...text.matchAll(pattern)].map(([, ...groups]) => groups);

describe('the manifest', () => {
  it.skipIf(!machine.xmllint)('is well formed', () => {
    expect(String(execFileSync(machine.xmllint, ['--nonet', '--noout', FILE]))).toBe('');
  });

  it('declares exactly the resources that it uses, under ids that Office accepts', () => {
    const declared = all(/<bt:(?:Image|Url|String) id="([^"]{1,32})"/g).flat();
    expect(declared.sort()).toEqual([...new Set(all(/resid="([^"]+)"/g).flat())].sort());
  });

  it('names one origin, for the server to replace', () => {
    expect(new Set(all(/DefaultValue="(https?:\/\/[^/"]+)/g).flat())).toEqual(
      new Set(['https://localhost:3000']),
    );
  });

  it('has icons of the sizes that their names say', () => {
    const icons = all(/\/(icons\/\w+-(\d+)\.png)/g);
    expect(icons.length).toBeGreaterThan(0);
    for (const [path, size] of icons) {
      const png = readFileSync(join(ROOT, 'manifests', path));
      expect([png.readUInt32BE(16), png.readUInt32BE(20)], path).toEqual([Number(size), Number(size)]);
    }
  });

  it('says everything in English too, but for the name', () => {
    expect(all(/<bt:String id="[^"]+" DefaultValue="([^"]+)"\/>/g).flat()).toEqual(['Planilla', 'PLANILLA']);
  });

  it('demands nothing for the functions that would keep an older Excel from showing the pane', () => {
    const [base] = manifest.split('<VersionOverrides');
    expect(all(/Set Name="(\w+)"/g, base).flat()).toEqual(['ExcelApi']);
  });
});
