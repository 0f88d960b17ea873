import { randomUUID } from 'node:crypto';
import { nextHops } from '@ligand/contracts';
import {
  delegator,
  idempotencyKey,
  runDelegation,
  watchForAnswer,
  type Delegation,
  type Outcome,
} from '@ligand/contracts/internal/delegation';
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

export interface DelegateAsyncOptions extends ActingOptions {
  /** A repeated key gives the first delegation. By default it is made of the peer and the task. */
  idempotencyKey?: string;
}

/** Names a delegation. It can be stored, and waited for by another process. */
export interface DelegationRef {
  delegationId: string;
  peerId: string;
  /** The workspace that delegated. */
  workspaceId: string;
}

/** `open` means that the time ran out: the peer may still answer. */
export type DelegationResult = DelegationRef &
  (
    | { outcome: 'answered'; text: string }
    | { outcome: 'failed'; reason: string }
    | { outcome: 'open' }
  );

/** Handing tasks to peers, whether they poll or take pushes. */
export interface DelegationMethods {
  /** Gives a peer a task, and waits for its answer. */
  delegate(peerId: string, task: string, options?: DelegateOptions): Promise<DelegationResult>;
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
}

export function delegationMethods(core: Core): DelegationMethods {
  async function prepare(given: string, options: ActingOptions) {
    const peerId = peerIdOf(given);
    const actor = core.actor(options, peerId);
    const context = core.toolContext();
    await context.guard?.require('delegate');
    const self = delegator(context, peerId, actor.self.id);
    return { ...actor, self, peerId, hops: nextHops(actor.turn?.message) };
  }

  /** Sends the task, if there is one, and waits. */
  async function settle(
    {
      delegationId: id,
      peerId: given,
      workspaceId,
    }: Omit<DelegationRef, 'workspaceId'> & ActingOptions,
    options: DelegateOptions,
    task?: string,
  ): Promise<DelegationResult> {
    const timeoutMs = checkDuration('timeoutMs', options.timeoutMs ?? USUAL_TIMEOUT_MS);
    const acting = { workspaceId, signal: options.signal };
    const { self, peerId, hops, turn, signal: caller } = await prepare(given, acting);
    const overdue = AbortSignal.timeout(Math.min(timeoutMs + REQUEST_GRACE_MS, LONGEST_TIMER_MS));
    const signal = caller ? AbortSignal.any([caller, overdue]) : overdue;
    const delegation = { id, self, peerId, hops, inbox: core.inbox, signal };
    const ending = follow(delegation, Date.now() + timeoutMs, task).catch((error: unknown) => {
      if (!overdue.aborted || caller?.aborted) throw error;
      return { outcome: 'open' } as const;
    });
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
        { delegationId: randomUUID(), peerId, workspaceId: options.workspaceId },
        options,
        requireText(task),
      ),
    waitForDelegation: (delegation, options = {}) => settle(delegation, options),
    async delegateAsync(given, task, options = {}) {
      const { self, peerId, hops, signal } = await prepare(given, options);
      const key = options.idempotencyKey ?? (await idempotencyKey(self.id, peerId, task));
      const { delegation_id: delegationId } = await self.api.delegations.create({
        params: { id: self.id },
        body: {
          target_id: peerId,
          task: requireText(task),
          idempotency_key: key,
          ...(hops > 0 && { hops }),
        },
        signal,
      });
      return { delegationId, peerId, workspaceId: self.id };
    },
  };
}

/** Unlike a tool, which hands control back to its model, this waits on when the peer writes. */
async function follow(delegation: Delegation, deadline: number, task?: string): Promise<Outcome> {
  for (let lookMs = FIRST_LOOK_MS; ; lookMs = Math.min(lookMs * 2, SLOWEST_LOOK_MS)) {
    const until = Math.min(deadline, Date.now() + lookMs);
    const end = await (task ? runDelegation(delegation, task, until) : look(delegation, until));
    if (end.outcome !== 'open') return end;
    if (Date.now() >= deadline) return { outcome: 'open' };
    task = undefined;
  }
}

async function look(delegation: Delegation, deadline: number): Promise<Outcome> {
  const watch = await watchForAnswer(delegation);
  return watch.wait({ deadline, peerPolls: true }).finally(() => watch.close());
}
