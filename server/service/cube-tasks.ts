// The work on cubes that the server hands to other threads.

import { Writable } from 'node:stream';
import { crossTableOf } from '../changes/cross-table.js';
import { type CubeRequest, readCubeRequest } from '../changes/cube-request.js';
import { countRows, cubeRows, rowsAsObjects } from '../changes/cube-rows.js';
import { type Desk, reading, type Visit } from '../changes/desk.js';
import { commitStore } from '../changes/store-cube.js';
import type {
  CrossTable,
  CubeParameters,
  ExtractFormat,
  ExtractView,
  StoreOutcome,
  StoreRequest,
} from '../contract/cubes.js';
import type { RowsPage } from '../contract/sheets.js';
import type { ScratchOwner } from '../store/scratch.js';
import type { Values } from '../values/value.js';
import { cubeDownload } from './cube-downloads.js';
import { firstFeedPage } from './odata/pages.js';
import { Spool } from './spool.js';

const PART_BYTES = 2 ** 20;

interface Asked {
  readonly cube: string;
  readonly parameters: CubeParameters;
}

export type Extract = Pick<ExtractView, 'format' | 'fileName'>;

function withRequest<T>(
  visit: Visit,
  { cube, parameters }: Asked,
  work: (request: CubeRequest, desk: Desk) => Promise<T>,
): Promise<T> {
  return reading(visit, async (desk) => work(await readCubeRequest(desk, cube, parameters), desk));
}

function inParts(add: (part: Buffer) => Promise<void>): Writable {
  const chunks: Buffer[] = [];
  let bytes = 0;
  const flush = (done: (error?: Error) => void): void => {
    bytes = 0;
    add(Buffer.concat(chunks.splice(0))).then(() => done(), done);
  };
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes < PART_BYTES) done();
      else flush(done);
    },
    final: flush,
  });
}

export const CUBE_TASKS = {
  cubePage(
    visit: Visit,
    _owner: ScratchOwner,
    asked: Asked & { offset: number; limit: number },
  ): Promise<RowsPage> {
    const { offset, limit } = asked;
    return withRequest(visit, asked, async (request) => {
      const rows: Values[] = [];
      for await (const batch of rowsAsObjects(request, cubeRows(request, { window: { offset, limit } })))
        rows.push(...batch);
      const isAll = offset === 0 && rows.length < limit;
      return { total: isAll ? rows.length : await countRows(request), offset, rows };
    });
  },

  crossTable(visit: Visit, _owner: ScratchOwner, asked: Asked): Promise<CrossTable> {
    return withRequest(visit, asked, (request) => crossTableOf(request, visit.language));
  },

  extractCube(
    visit: Visit,
    owner: ScratchOwner,
    asked: Asked & { format: ExtractFormat },
  ): Promise<ExtractView> {
    const { format } = asked;
    return withRequest(visit, asked, async (request, desk) => {
      const { today } = await desk.circumstances();
      const fileName = `${request.cube.label[desk.language]} ${today}.${format === 'sheet' ? 'ndjson' : format}`;
      const { download, rowCount } = await cubeDownload(desk, request, format);
      const spool = new Spool<Extract>(visit.store, 'extract', owner);
      const { id, expiresAt } = await spool.keep(request, { format, fileName }, (add) =>
        download(inParts(add)),
      );
      return { id, format, fileName, rowCount: rowCount(), expiresAt };
    });
  },

  storeCube(
    visit: Visit,
    _owner: ScratchOwner,
    asked: StoreRequest & { cube: string },
  ): Promise<StoreOutcome> {
    return commitStore(visit, asked.cube, asked);
  },

  firstFeedPage,
};
