import { z } from 'zod';
import { demand } from '../../changes/actor.js';
import { commit } from '../../changes/commit.js';
import { reading } from '../../changes/desk.js';
import { outcomeSchema } from '../../contract/changes.js';
import {
  inspectionRequestSchema,
  inspectionSchema,
  mappingSchema,
  namedMappingSchema,
  uploadViewSchema,
} from '../../contract/requests.js';
import { MAX_FILE_BYTES } from '../../files/limits.js';
import { allMappings, saveMapping } from '../../service/mappings.js';
import { FILE_TOO_LARGE, Uploads } from '../../service/uploads.js';
import { problem, Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { cleanText } from '../../values/text.js';
import { type Route, route } from '../route.js';

export const LOADING_ROUTES: readonly Route[] = [
  route({
    id: 'upload',
    method: 'post',
    path: '/uploads',
    summary: 'Keeps a file for two hours, to inspect it and to plan its push.',
    access: 'company',
    query: z.object({
      name: z.string().min(1).max(255).describe("The file's name, which may tell its table."),
    }),
    takesFile: true,
    status: 201,
    result: uploadViewSchema,
    async handle({ store, caller, visit, request }, { query }) {
      demand(visit.actor, 'write', { label: say('Datos', 'Data') });
      if (Number(request.headers['content-length']) > MAX_FILE_BYTES)
        throw new Refusal(FILE_TOO_LARGE, 'too-large');
      return new Uploads(store, caller).add(
        cleanText(query.name),
        request.iterator({ destroyOnReturn: false }),
      );
    },
  }),
  route({
    id: 'inspect',
    method: 'post',
    path: '/inspections',
    summary: 'The first rows of each sheet, and the columns that would be taken.',
    access: 'company',
    body: inspectionRequestSchema,
    result: inspectionSchema,
    handle: ({ workers, caller }, { body }) => workers.run(caller, 'inspect', body),
  }),
  route({
    id: 'listMappings',
    method: 'get',
    path: '/mappings',
    summary: "The company's saved column mappings, then the built-in ones.",
    access: 'company',
    result: z.object({ items: z.array(namedMappingSchema) }),
    handle: async ({ visit }) => ({ items: await reading(visit, allMappings) }),
  }),
  route({
    id: 'saveMapping',
    method: 'put',
    path: '/mappings/{mapping}',
    summary: 'Saves a column mapping, as a changeset of the table `mappings`.',
    access: 'company',
    body: mappingSchema.extend({ name: z.string().min(1) }),
    result: outcomeSchema,
    async handle({ visit, parameter }, { body: { name, ...mapping } }) {
      const outcome = await commit(visit, saveMapping(parameter('mapping'), name, mapping));
      const [fault] = outcome.faults;
      if (fault) throw new Refusal(problem(fault.code, fault.message, fault.message));
      return outcome;
    },
  }),
];
