import { locationFromEnvironment } from '../../service/installation.js';
import { manifestFor } from '../../service/manifest.js';
import { sideload } from '../../sideload/index.js';
import { DONE, type Invocation } from '../command.js';
import { print, printJson } from '../terminal.js';
import { numberOption } from '../usage.js';

export async function sideloadAddIn(invocation: Invocation): Promise<number> {
  const files = await sideload({
    dataFolder: locationFromEnvironment().dataFolder,
    manifest: await manifestFor(`https://localhost:${numberOption(invocation, 'port', 3000, 65_535)}`),
    language: invocation.language,
    print: (line) => print(line.split('\n'), invocation.json ? process.stderr : process.stdout),
    printOnly: invocation.has('print'),
  });
  if (invocation.json) printJson(files);
  return DONE;
}
