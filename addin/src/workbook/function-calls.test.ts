import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { FunctionCaller } from './function-calls.js';

const wording = { signedOut: 'Sign in.', failed: ({ message }) => message };
const echo = async ({ calls }, company) => ({
  answers: calls.map((call) => ({ value: `${company} ${call.arguments}` })),
});

function callerFor(companies = []) {
  const caller = new FunctionCaller(async () => ({ date1904: false, companies }));
  return { caller, serve: (company, send = echo) => caller.serve({ sender: { company, send }, wording }) };
}

async function settled(calls) {
  await vi.runAllTimersAsync();
  return (await Promise.all(calls)).map(({ value, error, message }) => value ?? `${error} ${message}`);
}

describe('calls from cells', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('wait for the pane to start', async () => {
    const { caller, serve } = callerFor();
    const call = caller.call('F', [1]);
    await vi.advanceTimersByTimeAsync(5000);
    serve('A');
    expect(await settled([call])).toEqual(['A 1']);
  });

  it('are asked again if the company changes under way', async () => {
    const { caller, serve } = callerFor();
    serve('A', (...given) => {
      serve('B');
      return echo(...given);
    });
    expect(await settled([caller.call('F', [1])])).toEqual(['B 1']);
  });

  it('go to the signed-in company when the workbook has tables of several', async () => {
    const { caller, serve } = callerFor(['A', 'B']);
    serve('B');
    expect(await settled([caller.call('F', [1])])).toEqual(['B 1']);
  });

  it("keep within the server's limit, and tell a number from its text", async () => {
    const { caller, serve } = callerFor();
    const send = vi.fn(echo);
    serve('A', send);
    const given = [...Array(10_000).keys(), 7, '7'];
    await settled(given.map((value) => caller.call('F', [value])));
    expect(send.mock.calls.map(([{ calls }]) => calls.length)).toEqual([10_000, 1]);
  });

  it('do not fail for a function that is refused, or for an argument that is no plain value', async () => {
    const { caller, serve } = callerFor();
    serve('A', (batch, company) =>
      batch.calls.some(({ name }) => name === 'G') ? Promise.reject(new Error('No.')) : echo(batch, company),
    );
    expect(await settled([caller.call('G', [1]), caller.call('F', [{}]), caller.call('F', [2])])).toEqual([
      'not-found No.',
      'invalid ',
      'A 2',
    ]);
  });
});
