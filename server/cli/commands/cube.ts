import { readCubeRequest } from '../../changes/cube-request.js';
import { storedCubeView } from '../../changes/cube-view.js';
import { reading, writing } from '../../changes/desk.js';
import { commitStore, removeStoredCube } from '../../changes/store-cube.js';
import { readableStoredCubes } from '../../changes/stored-cubes.js';
import { cubeDownload } from '../../service/cube-downloads.js';
import { say } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { withCompany } from '../operator.js';
import { deliver, outputOf, tellWritten } from '../output.js';
import { aligned, counted, print, printJson, wantsJson } from '../terminal.js';
import { settingsOf } from '../usage.js';

export function cube(invocation: Invocation): Promise<number> {
  const { language, operands } = invocation;
  const output = outputOf(invocation);
  const parameters = settingsOf(invocation);
  const toFile = output.path !== undefined;
  return withCompany(invocation, (visit) =>
    reading(toFile ? visit : { ...visit, progress: undefined }, async (desk) => {
      const request = await readCubeRequest(desk, operands[0] ?? '', parameters);
      const { download, rowCount } = await cubeDownload(desk, request, output.format, toFile);
      await deliver(output, download);
      const rows = rowCount() === 1 ? say('fila', 'row') : say('filas', 'rows');
      return output.path === undefined
        ? DONE
        : tellWritten(invocation, output.path, `${counted(rowCount(), language)} ${rows[language]}`);
    }),
  );
}

export async function store(invocation: Invocation): Promise<number> {
  const { language, operands, has, value } = invocation;
  const asked = {
    parameters: settingsOf(invocation),
    name: value('as'),
    narrower: has('narrower'),
    dryRun: has('dry-run'),
  };
  const outcome = await withCompany(invocation, (visit) => commitStore(visit, operands[0] ?? '', asked));
  const [deleted, inserted, rows] = [outcome.deleted, outcome.inserted, outcome.rowCount].map((count) =>
    counted(count, language),
  );
  const lines = [
    say(
      `${outcome.cube}: filas quitadas ${deleted}, agregadas ${inserted}, en total ${rows}.`,
      `${outcome.cube}: rows removed ${deleted}, added ${inserted}, in all ${rows}.`,
    ),
    ...(asked.dryRun
      ? [say('Es una prueba: no se guardó nada.', 'This was a trial: nothing was written.')]
      : []),
  ];
  if (invocation.json) printJson(outcome);
  else print(lines.map((line) => line[language]));
  return DONE;
}

export async function listStored(invocation: Invocation): Promise<number> {
  const { language } = invocation;
  const views = await withCompany(invocation, (visit) =>
    reading(visit, async (desk) =>
      (await readableStoredCubes(desk)).map((stored) => storedCubeView(desk, stored)),
    ),
  );
  const header = say('Nombre,Cubo,Empresa,Desde,Hasta,Filas', 'Name,Cube,Company,From,To,Rows')[
    language
  ].split(',');
  const lines = views.flatMap(({ name, source, parts }) =>
    parts.map(({ company, from, to, rowCount }) => [
      name,
      source,
      company,
      from ?? '',
      to ?? '',
      counted(rowCount, language),
    ]),
  );
  if (wantsJson(invocation)) printJson(views.map(({ name, source, parts }) => ({ name, source, parts })));
  else print(aligned([header, ...lines]));
  return DONE;
}

export async function removeStored(invocation: Invocation): Promise<number> {
  const [name = ''] = invocation.operands;
  await withCompany(invocation, (visit) => writing(visit, (desk) => removeStoredCube(desk, name)));
  if (invocation.json) printJson({ removed: name });
  else print([say(`Se eliminó «${name}».`, `"${name}" was removed.`)[invocation.language]]);
  return DONE;
}
