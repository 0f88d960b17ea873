import { LigandError } from '@ligand/std/errors';
import * as z from 'zod';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { REMOVES } from '../common/hints.js';
import { defineTool, jsonOutput } from '../define-tool.js';
import { namespaceArgument } from './commit-to-namespace.js';
import { onPlatform } from './on-platform.js';

const NAME = 'forget_memory';

export const forgetMemory = defineTool({
  name: NAME,
  short: 'Delete a memory. Give its namespace unless that is your own.',
  whenToUse:
    'Use it when a memory is wrong or out of date. Take its id and namespace from search_memory. The namespace must be one that you may write to, and the memory cannot be brought back.',
  section: 'memory',
  input: z.object({
    memory_id: z.string().trim().min(1, 'must not be empty'),
    namespace: namespaceArgument,
    source_workspace_id: sourceWorkspaceId,
  }),
  hints: REMOVES,
  permission: 'memory.write',
  async run(context, { source_workspace_id, ...args }) {
    const result = await onPlatform(actAs(context, source_workspace_id), {
      name: NAME,
      args,
      result: z.object({ forgotten: z.literal(true) }),
      signal: context.signal,
      async run(memory) {
        await memory.forget(args.memory_id, args.namespace).catch(explainRefusal);
        return { forgotten: true as const };
      },
    });
    return jsonOutput(result);
  },
  cli: { command: 'memory forget', positionals: { memory_id: '<id>' }, show: () => 'Forgotten.' },
});

function explainRefusal(cause: unknown): never {
  if (!(cause instanceof LigandError && cause.code === 'forbidden')) throw cause;
  const message = 'This workspace cannot forget a memory in a namespace that it may not write to.';
  throw new LigandError({ code: cause.code, message, hint: cause.hint, cause });
}
