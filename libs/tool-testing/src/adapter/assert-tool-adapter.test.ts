import { runTool, toolInputSchema } from '@ligand/contracts';
import { callTool } from '@ligand/contracts/tools';
import { expect, test } from 'vitest';
import { assertToolAdapter, type AdapterSetup, type ConnectedAdapter } from '../index.js';

const specOf = ({ tools }: AdapterSetup, name: string) => tools.find((t) => t.name === name)!;
const sound = (setup: AdapterSetup): ConnectedAdapter => ({
  list: () =>
    setup.tools.map((t) => ({
      name: t.name,
      description: t.short,
      inputSchema: toolInputSchema(t),
    })),
  call: (name, args, signal) => runTool(specOf(setup, name), setup.agent.toolContext(signal), args),
});

test('a sound adapter passes', () => expect(assertToolAdapter(sound)).resolves.toBeUndefined());

test.each<[string, (setup: AdapterSetup) => Partial<ConnectedAdapter>]>([
  ['does not publish', (setup) => ({ list: async () => (await sound(setup).list()).slice(1) })],
  [
    "the registry's schema",
    (setup) => ({
      list: async () => (await sound(setup).list()).map((tool) => ({ ...tool, inputSchema: {} })),
    }),
  ],
  [
    "report a tool's failure",
    (setup) => ({
      call: async (...call) => ({ ...(await sound(setup).call(...call)), isError: false }),
    }),
  ],
  [
    'cut a long result',
    (setup) => ({
      async call(name, args, signal) {
        const { text } = await callTool(specOf(setup, name), setup.agent.toolContext(signal), args);
        return { text, isError: false };
      },
    }),
  ],
  [
    'when a call is cancelled',
    (setup) => ({
      call: (name, args) => runTool(specOf(setup, name), setup.agent.toolContext(), args),
    }),
  ],
])('a faulty one is told so: %s', async (fault, change) => {
  const checking = assertToolAdapter((setup) => ({ ...sound(setup), ...change(setup) }));
  await expect(checking).rejects.toThrow(fault);
});
