import type * as acp from '@agentclientprotocol/sdk/unstable';
import { messageOf } from '@ligand/std/errors';
import type { Member } from '../member/member.js';
import type { Turn } from '../member/turn.js';
import { askForApproval } from './approvals.js';
import type { PromptListener } from './host-process.js';
import { isAllowed, outcomeOf, type Policy } from './permissions.js';
import { commandOf, diffOf, inputOf, titleOf } from './tool-calls.js';

/** Follows one prompt: gathers its text, shows its tool calls, and settles what it asks leave for. */
export class TurnListener implements PromptListener {
  /** What the session has cost in all, if the host says. */
  sessionCostUsd: number | undefined;
  /** The title of the last call that a person refused. */
  denied: string | undefined;
  /** The text, broken at each tool call and each new message. */
  readonly #passages: string[] = [''];
  #messageId: string | null | undefined;
  readonly #calls = new Map<string, acp.ToolCallUpdate>();
  readonly #endTask = new Map<string, () => void>();
  readonly #approvals: Promise<unknown>[] = [];
  readonly #over = new AbortController();
  /** A host's ids for its calls may repeat in another session. */
  readonly #id = crypto.randomUUID().slice(0, 8);

  constructor(
    private readonly member: Member,
    private readonly turn: Turn,
    private readonly policy: Policy,
  ) {}

  /** What it said last, without the remarks that it made on the way. */
  get finalText(): string {
    return this.#passages.findLast((passage) => passage.trim())?.trim() ?? '';
  }

  onUpdate(update: acp.SessionUpdate): void {
    if (update.sessionUpdate === 'agent_message_chunk' && update.content.type === 'text') {
      const isNewMessage = update.messageId !== this.#messageId;
      this.#messageId = update.messageId;
      this.#passages.push((isNewMessage ? '' : (this.#passages.pop() ?? '')) + update.content.text);
    } else if (
      update.sessionUpdate === 'tool_call' ||
      update.sessionUpdate === 'tool_call_update'
    ) {
      this.#show(update);
    } else if (update.sessionUpdate === 'usage_update' && update.cost?.currency === 'USD') {
      this.sessionCostUsd = update.cost.amount;
    }
  }

  async onPermission(
    request: acp.RequestPermissionRequest,
    withdrawn: AbortSignal,
  ): Promise<acp.RequestPermissionOutcome> {
    // Codex names only the call's id here. The rest came with the call itself.
    const call = this.#show(request.toolCall);
    if (isAllowed(call, this.policy)) return outcomeOf(true, request.options);
    const signal = AbortSignal.any([this.turn.signal, this.#over.signal, withdrawn]);
    const asking = askForApproval(this.member, call, { taskId: this.turn.taskId, signal });
    this.#approvals.push(asking);
    try {
      const isApproved = await asking;
      if (!isApproved) this.denied = titleOf(call);
      return outcomeOf(isApproved, request.options);
    } catch (error) {
      if (signal.aborted) return { outcome: 'cancelled' };
      this.member.logger.error(`Nobody could be asked, so it is refused: ${messageOf(error)}`);
      return outcomeOf(false, request.options);
    }
  }

  /** Ends all that the prompt left open. */
  async close(): Promise<void> {
    this.#over.abort();
    for (const toolCallId of this.#endTask.keys()) this.#show({ toolCallId, status: 'failed' });
    await Promise.allSettled(this.#approvals);
  }

  /** Adds an update to what is known of its call, and reports the whole. */
  #show(update: acp.ToolCallUpdate): acp.ToolCallUpdate {
    const { agent, reporter, secrets } = this.member;
    const { toolCallId: id } = update;
    const known = this.#calls.get(id);
    if (!known) this.#passages.push('');
    const given = Object.entries(update).filter(([, value]) => (value ?? null) !== null);
    const _meta = { ...known?._meta, ...update._meta };
    const call: acp.ToolCallUpdate = {
      ...known,
      ...Object.fromEntries(given),
      toolCallId: id,
      _meta,
    };
    this.#calls.set(id, call);

    const text = secrets.mask(titleOf(call));
    const status = call.status ?? 'pending';
    this.#endTask.get(id)?.();
    if (status === 'completed' || status === 'failed') this.#endTask.delete(id);
    else this.#endTask.set(id, agent.startTask(text));
    // A command's output comes as a stream of updates that change nothing here.
    if (known && text === secrets.mask(titleOf(known)) && status === known.status) return call;
    reporter.record({
      id: `${this.#id}:${id}`.slice(0, 100),
      task_id: this.turn.taskId,
      kind: 'tool_call',
      text,
      tool_kind: call.kind ?? undefined,
      status,
      detail: secrets.mask(diffOf(call) ?? commandOf(call) ?? inputOf(call) ?? ''),
    });
    return call;
  }
}
