import { randomUUID } from 'node:crypto';
import {
  cancelTask,
  delegator,
  lineageOf,
  runDelegation,
  submitDelegation,
  watchForAnswer,
  type Delegation,
  type Outcome,
} from '@ligand/contracts/internal/delegation';
import { callTool } from '@ligand/contracts/tools';
import { checkDuration, LONGEST_TIMER_MS, peerIdOf, requireText } from './arguments.js';
import type { ActingOptions, Core } from './core.js';

const USUAL_TIMEOUT_MS = 300_000;
/** A reply wakes the wait at once. An end that only the platform knows of is asked for this often. */
const FIRST_LOOK_MS = 250;
const SLOWEST_LOOK_MS = 4000;
/** However short the wait, the requests under way get this long. */
const REQUEST_GRACE_MS = 5000;

export interface DelegateOptions extends ActingOptions {
  /** How long to wait for the answer. 5 minutes by default. */
  timeoutMs?: number;
}

interface AnswerOptions {
  /** The delegation whose question the text answers. It goes on, and no new one is made. */
  delegationId?: string;
}

export interface DelegateAsyncOptions extends ActingOptions {
  /** A repeated key gives the first delegation. By default the same task for the same peer does, while it is open. */
  idempotencyKey?: string;
}

/** Names a delegation. It can be stored, and waited for by another process. */
export interface DelegationRef {
  delegationId: string;
  peerId: string;
  /** The workspace that delegated. */
  workspaceId: string;
}

/** `open` means that the time ran out, or that the peer has a `question` and waits for its answer. */
export type DelegationResult = DelegationRef &
  (
    | { outcome: 'answered'; text: string }
    | { outcome: 'failed'; reason: string }
    | { outcome: 'open'; question?: string }
  );

/** Handing tasks to peers, whether they poll or take pushes. */
export interface DelegationMethods {
  /** Gives a peer a task, and waits for its answer. */
  delegate(
    peerId: string,
    task: string,
    options?: DelegateOptions & AnswerOptions,
  ): Promise<DelegationResult>;
  /** Leaves a task with the platform, which delivers it. */
  delegateAsync(
    peerId: string,
    task: string,
    options?: DelegateAsyncOptions,
  ): Promise<DelegationRef>;
  /** Waits for the end of a delegation that is under way. */
  waitForDelegation(
    delegation: DelegationRef,
    options?: Omit<DelegateOptions, 'workspaceId'>,
  ): Promise<DelegationResult>;
  /** Stops a delegation and all work below it, on the hub. One that has ended stays as it is. */
  cancelDelegation(delegation: DelegationRef, options?: { signal?: AbortSignal }): Promise<void>;
}

export function delegationMethods(core: Core): DelegationMethods {
  async function prepare(given: string, options: ActingOptions) {
    const peerId = peerIdOf(given);
    const actor = core.actor(options, peerId);
    const context = core.toolContext();
    await context.guard?.require('delegate');
    const self = delegator(context, peerId, actor.self.id);
    return { ...actor, self, peerId, inbox: core.inbox, ...lineageOf(actor.turn?.message) };
  }

  /** Sends the task, if there is one, and waits. */
  async function settle(
    {
      delegationId: id,
      peerId: given,
      workspaceId,
    }: Omit<DelegationRef, 'workspaceId'> & ActingOptions,
    options: DelegateOptions & AnswerOptions,
    task?: string,
  ): Promise<DelegationResult> {
    const timeoutMs = checkDuration('timeoutMs', options.timeoutMs ?? USUAL_TIMEOUT_MS);
    const acting = { workspaceId, signal: options.signal };
    const { turn, signal: caller, ...sender } = await prepare(given, acting);
    const { self, peerId, hops } = sender;
    const overdue = AbortSignal.timeout(Math.min(timeoutMs + REQUEST_GRACE_MS, LONGEST_TIMER_MS));
    const signal = caller ? AbortSignal.any([caller, overdue]) : overdue;
    const sending = task ? { text: task, isAnswer: options.delegationId !== undefined } : undefined;
    const ending = follow({ ...sender, id, signal }, Date.now() + timeoutMs, sending).catch(
      (error: unknown) => {
        if (!overdue.aborted || caller?.aborted) throw error;
        return { outcome: 'open' } as const;
      },
    );
    core.awaited.set(id, ending);
    try {
      const end = await (turn ? turn.waitFor({ peerId, hops }, ending) : ending);
      return { delegationId: id, peerId, workspaceId: self.id, ...end };
    } finally {
      core.awaited.delete(id);
    }
  }

  return {
    delegate: async (peerId, task, options = {}) =>
      settle(
        {
          delegationId: options.delegationId ?? randomUUID(),
          peerId,
          workspaceId: options.workspaceId,
        },
        options,
        requireText(task),
      ),
    waitForDelegation: (delegation, options = {}) => settle(delegation, options),
    async delegateAsync(given, task, options = {}) {
      const sender = await prepare(given, options);
      const created = await submitDelegation(sender, requireText(task), options.idempotencyKey);
      return {
        delegationId: created.delegation_id,
        peerId: sender.peerId,
        workspaceId: sender.self.id,
      };
    },
    async cancelDelegation({ delegationId, workspaceId }, options) {
      const input = { task_id: delegationId, source_workspace_id: workspaceId };
      await callTool(cancelTask, core.toolContext(options?.signal), input);
    },
  };
}

/** Unlike a tool, which hands control back to its model, this waits on when the peer writes. */
async function follow(
  delegation: Delegation,
  deadline: number,
  sending?: { text: string; isAnswer: boolean },
): Promise<Outcome> {
  for (let lookMs = FIRST_LOOK_MS; ; lookMs = Math.min(lookMs * 2, SLOWEST_LOOK_MS)) {
    const until = Math.min(deadline, Date.now() + lookMs);
    const end = await (sending
      ? runDelegation(delegation, { ...sending, deadline: until })
      : look(delegation, until));
    if (end.outcome !== 'open') return end;
    if (end.question !== undefined) return { outcome: 'open', question: end.question };
    if (Date.now() >= deadline) return { outcome: 'open' };
    sending = undefined;
  }
}

async function look(delegation: Delegation, deadline: number): Promise<Outcome> {
  const watch = await watchForAnswer(delegation);
  return watch.wait({ deadline, peerPolls: true }).finally(() => watch.close());
}
