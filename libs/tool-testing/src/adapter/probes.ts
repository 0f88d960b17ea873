import { defineTool, LigandError, toolRegistry, type ToolSpec } from '@ligand/contracts';
import * as z from 'zod';

/** A call whose result through an adapter must be that of `runTool`. */
export interface Probe {
  /** Ends the sentence "The adapter does not ...". */
  readonly duty: string;
  readonly tool: ToolSpec;
  readonly args: Record<string, unknown>;
}

export const probeTool = (name: string, run: ToolSpec['run']): ToolSpec =>
  defineTool({
    name,
    short: 'Probe the adapter.',
    whenToUse: 'Only in tests.',
    section: 'a2a',
    input: z.object({ text: z.string().optional(), count: z.int().positive().optional() }),
    hints: { readOnly: true, destructive: false, idempotent: true },
    run,
  });

/** Calls of every registry tool, which then only says its name, and of tools that no adapter knows. */
export function createProbes(): Probe[] {
  const echo = probeTool('probe_echo', (_context, input) =>
    Promise.resolve(` Got ${JSON.stringify(input)}\n`),
  );
  const fail = probeTool('probe_fail', () =>
    Promise.reject(new LigandError({ code: 'probe', message: 'It failed.', hint: 'Go on.' })),
  );
  return [
    ...toolRegistry.map((spec) => ({
      duty: `run ${spec.name}`,
      tool: { ...spec, run: () => Promise.resolve(`${spec.name} ran.`) },
      args: {},
    })),
    { duty: 'pass text on unchanged', tool: echo, args: { text: '"Zoë" <b> \\ 世界 🙂' } },
    { duty: 'take a quoted number or a null', tool: echo, args: { count: '7', text: null } },
    { duty: 'tell the model which argument is wrong', tool: echo, args: { count: 0 } },
    { duty: "report a tool's failure as an error, with its hint", tool: fail, args: {} },
  ];
}
