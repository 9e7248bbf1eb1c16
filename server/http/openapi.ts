import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { type Column, columnsOf } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import { errorViewSchema } from '../contract/access.js';
import { jobViewSchema } from '../contract/jobs.js';
import { catalog } from '../modules/index.js';
import { packagePath } from '../service/installation.js';
import { VERSION } from '../values/workbook-parts.js';
import type { Route } from './route.js';

type Schema = Record<string, unknown>;

const BINARY = { type: 'string', format: 'binary' };

function schemaOf(schema: z.ZodType, io: 'input' | 'output' = 'output'): Schema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

function columnSchema({ scalar, label, field, lookup, readOnly }: Column): Schema {
  const type = { integer: 'integer', boolean: 'boolean' }[scalar.type as string] ?? 'string';
  const refers = field.type === 'reference' && !lookup ? `A key of \`${field.target.name}\`.` : undefined;
  return {
    title: label.en,
    description: [!lookup && field.help?.en, refers].filter(Boolean).join(' ') || undefined,
    type: [type, 'null'],
    format: scalar.type === 'date' || scalar.type === 'decimal' ? scalar.type : undefined,
    enum: scalar.type === 'choice' ? [...Object.keys(scalar.choices), null] : undefined,
    readOnly: readOnly || undefined,
  };
}

function rowSchema(table: Table): Schema {
  const properties = columnsOf(catalog, table, 'AR').map((column) => [column.name, columnSchema(column)]);
  return {
    title: table.label.en,
    description: table.help.en,
    type: 'object',
    properties: { ...Object.fromEntries(properties), [VERSION]: { type: 'string' } },
  };
}

function parametersOf({ path, query, headers, long }: Route): Schema[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: {
      type: 'string',
      enum: name === 'table' ? catalog.sheetTables.map((table) => table.name) : undefined,
    },
  }));
  const { properties = {}, required = [] } = (query ? schemaOf(query) : {}) as {
    properties?: Record<string, Schema>;
    required?: string[];
  };
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name) && !('default' in schema),
    schema,
  }));
  const inHeaders = Object.entries({
    'Accept-Language': '`es` (the default) or `en`. The query parameter `lang` overrides it.',
    ...(long && { Prefer: '`respond-async` answers at once with a job.' }),
    ...headers,
  }).map(([name, description]) => ({ name, in: 'header', description, schema: { type: 'string' } }));
  return [...inPath, ...inQuery, ...inHeaders];
}

function operationOf(route: Route): Schema {
  const { id, summary, access, body, takesFile, status = 200, result, gives, long } = route;
  const json = (schema: Schema): Schema => ({ 'application/json': { schema } });
  const resultSchema = result ? schemaOf(result) : BINARY;
  const content = gives
    ? Object.fromEntries(gives.map((type) => [type, { schema: resultSchema }]))
    : result && json(resultSchema);
  const sent = takesFile
    ? { 'application/octet-stream': { schema: BINARY } }
    : body && json(schemaOf(body, 'input'));
  return {
    operationId: id,
    summary,
    security: access === 'open' ? [] : undefined,
    parameters: parametersOf(route),
    requestBody: sent && { content: sent },
    responses: {
      [status]: { description: 'Done.', content },
      ...(long && { 202: { description: 'Started.', content: json(schemaOf(jobViewSchema)) } }),
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

export function openApiDocument(routes: readonly Route[]): Schema {
  const paths: Record<string, Schema> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  return {
    openapi: '3.1.0',
    info: {
      title: 'Planilla',
      version,
      description:
        "The rows of each table are described under `components.schemas`, by the table's name. The OData feed, at `/odata/` and `/companies/{company}/odata/`, describes itself in its `$metadata`.",
    },
    servers: [{ url: '/api/v1' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        Error: {
          description: 'Refused.',
          content: { 'application/problem+json': { schema: schemaOf(errorViewSchema) } },
        },
      },
      schemas: Object.fromEntries(catalog.sheetTables.map((table) => [table.name, rowSchema(table)])),
    },
  };
}
