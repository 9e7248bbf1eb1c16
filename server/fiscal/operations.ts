// The processes that deal with an authority. Load this on demand.

import type { Process } from '../catalog/process.js';
import { declaringUnused, issuing, obtaining } from './arca/caea.js';
import { fillingFromCuit, refreshingCodes } from './arca/lookups.js';
import type { Operation } from './operation.js';
import { resuming, submitting } from './submit.js';

const OPERATIONS = [
  submitting,
  resuming,
  refreshingCodes,
  fillingFromCuit,
  obtaining,
  issuing,
  declaringUnused,
];

export function operationOf({ name }: Process): Operation {
  const operation = OPERATIONS.find(({ process }) => process.name === name);
  if (!operation) throw new Error(`No operation carries out ${name}`);
  return operation;
}
