import { planUndo } from '../../changes/undo.js';
import { change } from '../changing.js';
import type { Invocation } from '../command.js';
import { wholeNumber } from '../usage.js';

export function undo(invocation: Invocation): Promise<number> {
  const changeset = wholeNumber(invocation.operands[0] ?? '', 'CHANGESET');
  return change(invocation, { planner: (desk) => planUndo(desk, changeset), request: [{ changeset }] });
}
