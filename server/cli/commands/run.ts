import { planProcess } from '../../changes/process.js';
import { change } from '../changing.js';
import type { Invocation } from '../command.js';
import { settingsOf } from '../usage.js';

export function run(invocation: Invocation): Promise<number> {
  const [name = ''] = invocation.operands;
  const parameters = settingsOf(invocation);
  return change(invocation, {
    planner: (desk) => planProcess(desk, desk.catalog.process(name), parameters),
    request: [{ name, parameters }],
  });
}
