import { setTimeout } from 'node:timers/promises';
import {
  LigandError,
  runTool,
  type ToolContext,
  type ToolResult,
  type ToolSpec,
} from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { PublishedTool } from '../drift/compare-tools.js';
import { checkAdapter } from './check-list.js';
import { createProbes, probeTool, type Probe } from './probes.js';

/** What to make the adapter from. Nothing in it reaches a platform. */
export interface AdapterSetup {
  readonly agent: { toolContext(signal?: AbortSignal): ToolContext };
  readonly tools: readonly ToolSpec[];
}

/** An adapter, as seen from the model's side of its framework. */
export interface ConnectedAdapter {
  /** What the model is shown. */
  list(): readonly PublishedTool[] | Promise<readonly PublishedTool[]>;
  /** Makes a call as the model would, and gives what the model is told. */
  call(name: string, args: Record<string, unknown>, signal: AbortSignal): Promise<ToolResult>;
  close?(): void | Promise<void>;
}

const CANCEL_TIMEOUT_MS = 3000;
const LONG_RESULT = 'A line of a result that is too long for a model.\n'.repeat(20_000);

/**
 * Checks that an adapter shows the registry's tools and a user's own exactly, gives the results of
 * `runTool`, and passes cancellation on. Rejects with `adapter_faulty`, which lists every fault.
 */
export async function assertToolAdapter(
  connect: (setup: AdapterSetup) => ConnectedAdapter | Promise<ConnectedAdapter>,
): Promise<void> {
  const probes = createProbes();
  const long = probeTool('probe_long', () => Promise.resolve(LONG_RESULT));
  const cancellation = cancellationProbe();
  const tools = [...new Set(probes.map(({ tool }) => tool)), long, cancellation.tool];
  const agent = { toolContext: (signal?: AbortSignal) => ({ signal }) as ToolContext };

  const adapter = await connect({ agent, tools });
  const faults: string[] = [];
  try {
    faults.push(...checkAdapter('The adapter', await adapter.list(), tools));
    for (const probe of probes) faults.push(...(await compare(adapter, probe, agent)));
    const { text } = await call(adapter, long, {});
    if (typeof text !== 'string' || text.length >= LONG_RESULT.length)
      faults.push('The adapter does not cut a long result.');
    if (!(await cancellation.isPassedOn(adapter)))
      faults.push("The adapter does not abort the context's signal when a call is cancelled.");
  } finally {
    await adapter.close?.();
  }
  if (faults.length === 0) return;
  const hint = 'Run each call with runTool(tool, agent.toolContext(signal), args).';
  throw new LigandError({ code: 'adapter_faulty', message: faults.join('\n'), hint });
}

async function call(
  adapter: ConnectedAdapter,
  { name }: ToolSpec,
  args: Record<string, unknown>,
  signal = new AbortController().signal,
): Promise<Partial<ToolResult> & { threw?: string }> {
  try {
    const { text, isError } = await adapter.call(name, args, signal);
    return { text, isError };
  } catch (error) {
    return { threw: messageOf(error) };
  }
}

async function compare(
  adapter: ConnectedAdapter,
  { duty, tool, args }: Probe,
  agent: AdapterSetup['agent'],
): Promise<string[]> {
  const expected = JSON.stringify(await runTool(tool, agent.toolContext(), args));
  const got = JSON.stringify(await call(adapter, tool, args));
  return got === expected ? [] : [`The adapter does not ${duty}: got ${got}, not ${expected}.`];
}

/** A tool that has its own call cancelled, and waits to hear of it. */
function cancellationProbe(): {
  tool: ToolSpec;
  isPassedOn(adapter: ConnectedAdapter): Promise<boolean>;
} {
  const cancel = new AbortController();
  let heard = Promise.resolve(false);
  const tool = probeTool('probe_cancel', async ({ signal }) => {
    heard = signal
      ? setTimeout(CANCEL_TIMEOUT_MS, false, { signal }).catch(() => true)
      : Promise.resolve(false);
    cancel.abort();
    await heard;
    return 'Ended.';
  });
  return {
    tool,
    async isPassedOn(adapter) {
      await call(adapter, tool, {}, cancel.signal);
      return heard;
    },
  };
}
