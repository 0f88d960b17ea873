import type { MessageHandler, ServeOptions } from '../agent.js';
import { refuseProblems } from '../config/problems.js';
import type { Core } from '../remote/core.js';
import type { Workspace } from '../workspace.js';
import { hooksFor, nameProblems } from './ledger-hooks.js';
import { LedgerWriter } from './ledger-writer.js';

/** Wraps a handler, so that each message is a task in the ledger of the workspace it came to. */
export function recordTasks(
  core: Core,
  handler: MessageHandler,
  audit: ServeOptions['audit'],
): { handler: MessageHandler; close(): Promise<unknown> } {
  const { agentId, humanOversightFlag } = typeof audit === 'object' ? audit : {};
  refuseProblems(
    nameProblems('audit.agentId', agentId ?? 'default'),
    'Correct the arguments of serve.',
  );
  const writers = new Map<Workspace, LedgerWriter>();
  const recording: MessageHandler = async (message, context): Promise<string | undefined> => {
    const { workspace } = core.actor();
    const writer = writers.get(workspace) ?? new LedgerWriter(workspace, agentId);
    writers.set(workspace, writer);
    const ledger = hooksFor(writer, message.activity_id, humanOversightFlag);
    ledger.onTaskStart(message.text);
    try {
      const reply = (await handler(message, { ...context, ledger })) as string | undefined;
      ledger.onTaskEnd(reply);
      return reply;
    } catch (error) {
      ledger.onTaskEnd(undefined, { riskFlag: true });
      throw error;
    }
  };
  return {
    handler: recording,
    close: () => Promise.all([...writers.values()].map((writer) => writer.close())),
  };
}
