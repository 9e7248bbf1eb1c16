import { planProcess } from '../../changes/process.js';
import { catalog } from '../../modules/index.js';
import { operationFor } from '../../service/fiscal-tasks.js';
import { change } from '../changing.js';
import type { Invocation } from '../command.js';
import { settingsOf } from '../usage.js';

export async function run(invocation: Invocation): Promise<number> {
  const [name = ''] = invocation.operands;
  const parameters = settingsOf(invocation);
  const process = catalog.process(name);
  const operation = await operationFor(process);
  if (operation?.act && !invocation.has('dry-run'))
    return (await import('../acting.js')).act(invocation, operation.act, parameters);
  let answer: unknown;
  return change(invocation, {
    async beforehand(visit) {
      answer = await operation?.consult?.(visit, parameters);
    },
    planner: (desk) => operation?.plan(desk, parameters, answer) ?? planProcess(desk, process, parameters),
    request: [{ name, parameters }],
  });
}
