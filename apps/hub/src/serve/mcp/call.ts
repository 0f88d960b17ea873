import { LigandError, type Problem, type ToolContext, type ToolSpec } from '@ligand/contracts';
import { callTool, fitResult, wantsWholeResult } from '@ligand/contracts/tools';
import type { BridgeDeps } from './deps.js';
import { toPublicError } from './local-api.js';

export const SERVER_INFO = { name: 'molecule-a2a', version: '1.0.0' } as const;

/** What answering one request takes. */
export interface Bridge {
  readonly hub: BridgeDeps;
  readonly tools: readonly ToolSpec[];
  readonly context: ToolContext;
}

/** Runs a tool for either form of request. It never rejects. */
export async function callBridgeTool(
  { hub, tools, context }: Bridge,
  params: { name: string; arguments?: unknown; _meta?: unknown },
): Promise<{ text: string; problem?: Problem }> {
  try {
    const tool = tools.find((candidate) => candidate.name === params.name);
    if (!tool) throw unknownTool(params.name);
    const { text } = await callTool(tool, context, params.arguments);
    return { text: wantsWholeResult(params) ? text : fitResult(text, tool) };
  } catch (thrown) {
    const cause = context.signal?.aborted ? cutShort() : thrown;
    const { code, message, hint, retryable } =
      cause instanceof LigandError ? cause : toPublicError(hub, cause);
    return { text: `${fitResult(message)} ${hint}`, problem: { code, message, hint, retryable } };
  }
}

const unknownTool = (name: string): LigandError =>
  new LigandError({
    code: 'unknown_tool',
    message: `The bridge offers no tool "${name}".`,
    hint: 'Take a name from tools/list.',
  });

const cutShort = (): LigandError =>
  new LigandError({
    code: 'interrupted',
    message: 'The call was cut short, because the hub is stopping or the caller left.',
    hint: 'It may have taken effect, so check before you repeat it.',
  });
