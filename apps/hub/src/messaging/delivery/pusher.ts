import { readReply } from '@ligand/contracts';
import { pushHeaders } from '@ligand/contracts/internal/wire';
import type { Updateable } from 'kysely';
import type { Dispatcher } from 'undici';
import { announceActivity } from '../activity/announce.js';
import type { ActivityTable } from '../activity/tables.js';
import {
  endDelegation,
  noteProgress,
  type DelegationRef,
  type Ending,
} from '../delegations/store.js';
import { toolTraceOf, type AgentAnswer } from './agent-answer.js';
import { callAgent, type CallOutcome } from './call-agent.js';
import type { DeliveryDeps } from './deps.js';
import { guardedDispatcher } from './guarded-dispatcher.js';
import { withIdleTimeout } from './idle-timeout.js';
import type { Message } from './message-row.js';

/** A message that is in its target's log. */
export interface StoredMessage extends Message {
  readonly rowId: string;
}

/** The delegation that a message says it carries. Its sender may have none of that id. */
function delegationIn({ senderId, target, envelope }: Message): DelegationRef | undefined {
  const id: unknown = envelope.params?.message?.metadata?.delegation_id;
  return senderId && typeof id === 'string' ? { senderId, id, targetId: target.id } : undefined;
}

/** Calls agents, and writes down what came of it. */
export class Pusher {
  private dispatcher: Promise<Dispatcher> | undefined;

  constructor(private readonly hub: DeliveryDeps) {}

  async call(
    { target, senderId, rowId, envelope }: StoredMessage,
    interruption: AbortSignal,
  ): Promise<CallOutcome & { durationMs: number }> {
    const dispatcher = await (this.dispatcher ??= guardedDispatcher(this.hub.urlGuard));
    const headers = {
      authorization: `Bearer ${target.inbound_secret}`,
      [pushHeaders.activityId]: rowId,
      ...(senderId && { [pushHeaders.caller]: senderId }),
    };
    const startedAt = performance.now();
    const outcome = await withIdleTimeout(this.hub.db, target, interruption, (signal) =>
      callAgent(dispatcher, { url: target.url, headers, body: JSON.stringify(envelope), signal }),
    );
    return { ...outcome, durationMs: Math.round(performance.now() - startedAt) };
  }

  /** The delegation ends first: a crash in between repeats the push, and loses no answer. */
  async noteAnswer(message: StoredMessage, answer: AgentAnswer, durationMs: number): Promise<void> {
    const { body, refusal } = answer;
    const reply = refusal
      ? ({ outcome: 'failed', reason: refusal.message } as const)
      : readReply(body);
    if (reply.outcome !== 'queued') await this.endDelegationIn(message, reply);
    if (reply.outcome === 'answered' && !message.senderId) {
      const { target, rowId } = message;
      await this.hub.activity.change((log) =>
        this.hub.activity.answered.run({
          log,
          workspaceId: target.id,
          activityId: rowId,
          text: reply.text,
        }),
      );
    }
    await this.note(message, {
      delivery: 'answered',
      status: refusal ? 'error' : 'ok',
      error_detail: refusal?.message ?? null,
      duration_ms: durationMs,
      response_body: JSON.stringify(body),
      tool_trace: JSON.stringify(toolTraceOf(body)),
      // The sender may try a refused message again.
      ...(refusal && { repeat_key: null }),
    });
    if (message.senderId || refusal) return;
    this.hub.events.emit('A2A_RESPONSE', message.target.id, {
      response_body: body ?? null,
      method: message.envelope.method,
      duration_ms: durationMs,
    });
  }

  /**
   * Says whether the row changed. An answered one never does, so that a second push of the same
   * message cannot put it back in the queue. With `ifOwned`, it must still be this hub's push.
   */
  async note(
    { rowId }: StoredMessage,
    changes: Updateable<ActivityTable>,
    { ifOwned = false } = {},
  ): Promise<boolean> {
    const owned = { delivery: 'sending', pushed_by: this.hub.cluster.id } as const;
    const noted = await this.hub.db
      .updateTable('activity')
      .set(changes)
      .where('id', '=', rowId)
      .where((eb) => (ifOwned ? eb.and(owned) : eb('delivery', '<>', 'answered')))
      .returning(['workspace_id', 'activity_type', 'status', 'method', 'summary'])
      .returning(['source_id', 'target_id', 'duration_ms', 'tool_trace'])
      .executeTakeFirst();
    if (!noted) return false;
    const { tool_trace, ...row } = noted;
    announceActivity(this.hub.events.emit, row, tool_trace);
    return true;
  }

  async noteProgressIn(message: Message, status: 'dispatched' | 'queued'): Promise<void> {
    const delegation = delegationIn(message);
    if (delegation) await noteProgress(this.hub, delegation, status);
  }

  async endDelegationIn(message: Message, ending: Ending): Promise<void> {
    const delegation = delegationIn(message);
    if (delegation) await this.hub.activity.change((log) => endDelegation(log, delegation, ending));
  }

  async close(): Promise<void> {
    await (await this.dispatcher)?.destroy();
  }
}
