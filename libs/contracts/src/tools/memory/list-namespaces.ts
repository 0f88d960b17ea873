import * as z from 'zod';
import { openObject } from '../../wire/open.js';
import { sourceWorkspaceId } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import { READS } from '../common/hints.js';
import { defineTool, jsonOutput, type ToolOutput } from '../define-tool.js';
import type { ToolContext } from '../tool-context.js';
import type { ReadableNamespace } from './namespace-memory.js';
import { onPlatform } from './on-platform.js';

const WRITABLE = 'list_writable_namespaces';
const READABLE = 'list_readable_namespaces';

const input = z.object({ source_workspace_id: sourceWorkspaceId });
const listed = z.array(
  openObject({
    name: z.string(),
    kind: z.string(),
    description: z.string(),
    writable: z.boolean(),
  }),
);

const listing =
  (name: string, isListed: (namespace: ReadableNamespace) => boolean) =>
  async (
    context: ToolContext,
    { source_workspace_id }: z.output<typeof input>,
  ): Promise<ToolOutput<ReadableNamespace[]>> =>
    jsonOutput(
      await onPlatform<ReadableNamespace[]>(actAs(context, source_workspace_id), {
        name,
        args: {},
        result: listed,
        signal: context.signal,
        run: async (memory) => (await memory.namespaces()).filter(isListed),
      }),
    );

export const listWritableNamespaces = defineTool({
  name: WRITABLE,
  short: 'List the memory namespaces you may write to.',
  whenToUse:
    "Use it before you save a memory for others. You may write to your own namespace and your team's, and a root also to the organisation's. The list changes when your place in the team does.",
  section: 'memory',
  input,
  hints: READS,
  permission: 'memory.read',
  run: listing(WRITABLE, ({ writable }) => writable),
  cli: { command: 'memory namespaces --writable', show: (namespaces) => namespaces },
});

export const listReadableNamespaces = defineTool({
  name: READABLE,
  short: 'List the memory namespaces you may search.',
  whenToUse:
    "Use it to narrow search_memory. You may read your own namespace, your team's and the organisation's. The list changes when your place in the team does.",
  section: 'memory',
  input,
  hints: READS,
  permission: 'memory.read',
  run: listing(READABLE, () => true),
  cli: { command: 'memory namespaces', show: (namespaces) => namespaces },
});
