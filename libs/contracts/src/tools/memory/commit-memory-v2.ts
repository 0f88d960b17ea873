import * as z from 'zod';
import { memoryKind } from '../../memory/wire.js';
import { ADDS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { commitInput, commitToNamespace, showCommitted } from './commit-to-namespace.js';

const NAME = 'commit_memory_v2';

export const commitMemoryV2 = defineTool({
  name: NAME,
  short: 'Save a memory to a namespace, your own by default. It can expire or be pinned.',
  whenToUse:
    'Use it in place of commit_memory when a memory should expire, be pinned to the top of searches, or have a kind other than fact. Take the namespace from list_writable_namespaces. Everyone reads an org: namespace, so only a root may write there, with confirm_global. Secrets are removed before it is stored.',
  section: 'memory',
  input: commitInput.extend({ kind: memoryKind.optional(), pin: z.boolean().optional() }),
  hints: ADDS,
  permission: 'memory.write',
  run: (context, input) => commitToNamespace(context, NAME, input),
  cli: { command: 'memory save', positionals: { content: '<content...>' }, show: showCommitted },
});
