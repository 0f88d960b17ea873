import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { WHOLE_RESULT } from '../budget/whole-result.js';
import type { Membership } from '../tool-context.js';
import type { NamespaceMemory } from './namespace-memory.js';

/** A call of a tool that only the platform can carry out. */
interface PlatformCall<Result> {
  readonly name: string;
  readonly args: object;
  readonly result: z.ZodType<Result>;
  readonly signal: AbortSignal | undefined;
  /** What the platform does for it. */
  readonly run: (memory: NamespaceMemory) => Promise<Result>;
}

/** The hub gives its whole error as the JSON-RPC error's `data`. Molecule gives only a message. */
const problem = z.object({
  code: z.string(),
  message: z.string(),
  hint: z.string(),
  retryable: z.boolean(),
});

/** On the platform it does the work. Anywhere else it asks the platform's bridge to. */
export function onPlatform<Result>(self: Membership, call: PlatformCall<Result>): Promise<Result> {
  return self.memory ? call.run(self.memory) : overBridge(self, call);
}

async function overBridge<Result>(
  { api, id }: Membership,
  { name, args, result: expected, signal }: PlatformCall<Result>,
): Promise<Result> {
  const params = { name, arguments: args, ...WHOLE_RESULT };
  const { result, error } = await api.mcp.call({
    params: { id },
    body: { jsonrpc: '2.0', id: 1, method: 'tools/call', params },
    signal,
  });
  const text = result?.content?.[0]?.text ?? '';
  if (error || result?.isError) {
    const told = z.object({ data: problem }).safeParse(error).data?.data;
    throw new LigandError(told ?? refused(name, error?.message ?? text));
  }
  try {
    return expected.parse(JSON.parse(text));
  } catch (cause) {
    throw new LigandError({
      code: 'invalid_response',
      message: `The platform's answer to ${name} is not the JSON that it should be.`,
      hint: 'Check that the platform URL points to a Molecule server or a Ligand hub.',
      cause,
    });
  }
}

function refused(name: string, reason: string): z.output<typeof problem> {
  const lacksPlugin = reason.includes('MEMORY_PLUGIN_URL');
  return {
    code: lacksPlugin ? 'memory_not_configured' : 'tool_failed',
    message: `The platform refused ${name}: ${reason.replace(/\.$/, '')}.`,
    hint: lacksPlugin
      ? 'Use commit_memory and recall_memory, which need no plugin.'
      : 'Check the arguments, and that list_writable_namespaces has any namespace that you change.',
    retryable: false,
  };
}
