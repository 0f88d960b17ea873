import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Agent } from '@ligand/agent';
import type { InboxMessage, ToolContext } from '@ligand/contracts';
import { describeMessage, type Push } from './describe-message.js';
import { PeerDirectory } from './peer-directory.js';

export interface PushOptions {
  context: ToolContext;
  onMessage: Agent['onMessage'];
  send: (push: Push) => Promise<void>;
  onError: (error: unknown) => void;
  signal: AbortSignal;
}

/**
 * Sends the messages that are waiting, and then each new one, in order, until the signal is
 * aborted. It only reads the inbox, so a failure costs a hint and never a message.
 */
export function pushMessages({ context, onMessage, send, onError, signal }: PushOptions): void {
  const { inbox } = context;
  if (!inbox || signal.aborted) return;
  const peers = new PeerDirectory();
  const backlog = new Map<string, InboxMessage>();
  const report = (error: unknown): void => (signal.aborted ? undefined : onError(error));

  const push = async (message: InboxMessage): Promise<void> => {
    if (signal.aborted) return;
    const described = await describeMessage(message, context, peers);
    // A delegation that waits for this very message gets to pop it first.
    await nextTurn();
    if (await inbox.get(message.activity_id)) await send(described);
  };
  const note = (message: InboxMessage): false => {
    backlog.set(message.activity_id, message);
    return false;
  };

  // A wait that matches nothing sees the whole queue, and unlike a peek needs no platform.
  let sent = inbox
    .wait({ timeoutMs: 1, matches: note, signal })
    .catch(report)
    .then(async () => {
      for (const message of backlog.values()) await push(message).catch(report);
    });
  const stopListening = onMessage((message) => {
    sent = sent
      .then(() => (backlog.has(message.activity_id) ? undefined : push(message)))
      .catch(report);
  });
  signal.addEventListener('abort', stopListening);
}
