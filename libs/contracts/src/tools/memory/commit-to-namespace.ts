import * as z from 'zod';
import { memoryWriteResponse, type MemoryKind } from '../../memory/wire.js';
import { checkSharedWrite, requireRoot, sharingInput } from '../../safety/shared-memory.js';
import { timestamp } from '../../wire/scalars.js';
import { sourceWorkspaceId, writtenText } from '../common/arguments.js';
import { actAs } from '../common/context.js';
import type { ToolOutput } from '../define-tool.js';
import type { ToolContext } from '../tool-context.js';
import { onPlatform } from './on-platform.js';
import { savedOutput, withoutSecrets, type RedactionNotice } from './without-secrets.js';

export const namespaceArgument = z.string().trim().optional();

/** What both ways of committing to a namespace take. */
export const commitInput = z.object({
  content: writtenText,
  namespace: namespaceArgument,
  expires_at: z
    .string()
    .trim()
    .toUpperCase()
    .refine(
      (text) => timestamp.safeParse(text).success,
      'invalid expires_at: it must be an RFC 3339 time, such as 2030-01-31T09:00:00Z',
    )
    .optional()
    .describe('RFC 3339'),
  confirm_global: sharingInput.shape.confirm_global.describe('Needed for org:'),
  classification: sharingInput.shape.classification,
  source_workspace_id: sourceWorkspaceId,
});

type Commit = z.output<typeof commitInput> & { kind?: MemoryKind; pin?: boolean };

export interface Committed extends RedactionNotice {
  id: string;
  namespace: string;
}

/** Checks and redacts a memory, then stores it. `implied` is what the tool's name says of it. */
export async function commitToNamespace(
  context: ToolContext,
  name: string,
  { source_workspace_id, ...input }: Commit,
  implied: Pick<Commit, 'kind' | 'expires_at'> = {},
): Promise<ToolOutput<Committed>> {
  const { signal } = context;
  const self = actAs(context, source_workspace_id);
  const { text, removed } = withoutSecrets(context, input.content);
  let content = text;
  if (input.namespace?.startsWith('org:')) {
    await requireRoot(self, signal, input.namespace);
    content = checkSharedWrite(content, input);
  }
  const { namespace, pin, kind = implied.kind, expires_at: expiresAt = implied.expires_at } = input;
  const { redacted = [], ...committed } = await onPlatform<Committed>(self, {
    name,
    args: { ...input, content },
    result: memoryWriteResponse.extend({ redacted: z.array(z.string()).optional() }),
    signal,
    run: (memory) => memory.commit({ content, namespace, kind, expiresAt, pin }),
  });
  return savedOutput(committed, [...removed, ...redacted]);
}

export const showCommitted = ({ id, namespace }: Committed): string =>
  `Saved as memory ${id} in ${namespace}.`;
