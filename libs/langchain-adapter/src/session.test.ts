import { once } from 'node:events';
import { fakeModel } from '@langchain/core/testing';
import { defineTool, toolRegistry, type ToolContext } from '@ligand/contracts';
import { createAgent } from 'langchain';
import { expect, test } from 'vitest';
import { createTools } from './index.js';

/** One tool that runs until its signal is aborted. */
function hanging() {
  const signals: AbortSignal[] = [];
  const hang = defineTool({
    ...toolRegistry.find(({ name }) => name === 'list_peers')!,
    async run({ signal }) {
      signals.push(signal!);
      await once(signal!, 'abort');
      throw signal!.reason;
    },
  });
  const agent = { toolContext: (signal?: AbortSignal) => ({ signal }) as ToolContext };
  return { signals, name: hang.name, tools: createTools({ agent, tools: [hang] }) };
}

test("aborting a run aborts the tool's signal", async () => {
  const { signals, name, tools } = hanging();
  const model = fakeModel().respondWithTools([{ name, args: {} }]);
  const cancel = new AbortController();
  const run = createAgent({ model, tools }).invoke({ messages: 'Go.' }, { signal: cancel.signal });
  await expect.poll(() => signals[0]?.aborted).toBe(false);

  cancel.abort();

  await expect(run).rejects.toThrow();
  expect(signals[0]?.aborted).toBe(true);
});

test('closing ends a call under way, and callbacks hear of it as of any tool', async () => {
  const { signals, tools } = hanging();
  const heard: unknown[] = [];
  tools[0]!.callbacks = [{ handleToolEnd: (output) => void heard.push(output) }];
  const call = tools[0]!.invoke(undefined);
  await expect.poll(() => signals).toHaveLength(1);

  await tools.close();

  expect(await call).toMatch(/^Error: These tools have been closed/);
  await expect.poll(() => heard).toEqual([await call]);
});
