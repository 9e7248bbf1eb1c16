// The server's JSON. Types only, so that none of its code reaches the bundle.

export type * from '../../../server/contract/access.js';
export type * from '../../../server/contract/catalog.js';
export type * from '../../../server/contract/certificates.js';
export type * from '../../../server/contract/changes.js';
export type * from '../../../server/contract/cubes.js';
export type * from '../../../server/contract/fiscal.js';
export type * from '../../../server/contract/functions.js';
export type * from '../../../server/contract/history.js';
export type * from '../../../server/contract/jobs.js';
export type * from '../../../server/contract/requests.js';
export type * from '../../../server/contract/sheets.js';
export type { Country } from '../../../server/values/countries.js';
export type { Language } from '../../../server/values/language.js';
export type { Value, Values } from '../../../server/values/value.js';
