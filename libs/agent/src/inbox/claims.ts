import { LigandError, type Activity, type InboxMessage } from '@ligand/contracts';
import { Journal } from '../state/journal.js';
import { LiveProcesses } from '../state/live-processes.js';
import type { Workspace } from '../workspace.js';
import { HubClaims } from './hub-claim.js';
import { WorkState, type WorkChange, type WorkResult } from './work-state.js';

/** This agent's hold on a message. It lasts until the message is finished or popped, or the agent ends. */
export interface Claim {
  /** Whether work on the message began before, and was cut off. */
  readonly repeat: boolean;
  /** Aborted with a `task_canceled` error when its task is canceled. */
  readonly canceled: AbortSignal;
}

/** `taken`: another live agent has it. `done`: its task has ended, or moved on. */
export type ClaimOutcome = Claim | 'taken' | 'done';

interface Held extends Claim {
  readonly watching: AbortController;
}

/** A claim need not survive a power cut, which ends its holder too. */
const UNSYNCED = { sync: false };

/**
 * Sees that one workspace's messages are each worked on once. Within the state folder a journal
 * decides, and a claim lapses the moment that its holder dies. Between folders the hub does.
 */
export class Claims {
  readonly #journal: Journal<WorkChange, WorkState>;
  readonly #holders: LiveProcesses;
  readonly #hub: HubClaims;
  readonly #held = new Map<string, Held>();
  readonly #asking = new Map<string, Promise<ClaimOutcome>>();

  constructor(workspace: Workspace) {
    const { dir } = workspace;
    this.#journal = new Journal({ dir, name: 'work', emptyState: () => new WorkState() });
    this.#holders = new LiveProcesses(dir, 'holders');
    this.#hub = new HubClaims(workspace);
  }

  /** Does ahead of time what the first claim would have to. */
  async prepare(): Promise<void> {
    await this.#holders.join();
    this.#journal.read();
  }

  noteArrivals(rows: readonly Activity[]): void {
    this.#hub.noteArrivals(rows);
  }

  /** `key` tells the message from others, where its activity id does not. */
  async take(message: InboxMessage, key: string = message.activity_id): Promise<ClaimOutcome> {
    const held = this.#held.get(key);
    if (held) return held;
    let asking = this.#asking.get(key);
    if (!asking) {
      asking = this.#take(message, key).finally(() => this.#asking.delete(key));
      this.#asking.set(key, asking);
    }
    return asking;
  }

  isCanceled(key: string): boolean {
    return this.#held.get(key)?.canceled.aborted === true;
  }

  resultOf(key: string): WorkResult | undefined {
    return this.#journal.read().resultOf(key);
  }

  /** Returns once the result is on disk. One that is `kept` outlasts the message's pop. */
  finish(key: string, result: WorkResult, { kept }: { kept: boolean }): void {
    this.#journal.commit({ type: 'finish', key, result, kept });
    // A result that waits to be sent keeps its lease, or another machine would do the work again.
    if (kept) this.#letGo(key);
  }

  /** The message is gone. */
  forget(key: string): void {
    this.#letGo(key);
    if (this.#journal.read().knows(key)) this.#journal.commit({ type: 'forget', key }, UNSYNCED);
  }

  /** Lets every claim lapse. */
  async close(): Promise<void> {
    for (const key of this.#held.keys()) this.#letGo(key);
    this.#journal.close();
    await this.#holders.leave();
  }

  async #take(message: InboxMessage, key: string): Promise<ClaimOutcome> {
    const own = await this.#holders.join();
    const from = this.#journal.read().holders.get(key);
    if (from && from !== own && (await this.#holders.has(from))) return 'taken';
    if (!this.#journal.commit({ type: 'claim', key, from, to: own }, UNSYNCED)) return 'taken';

    const verdict = await this.#hub.ask(message);
    if (verdict?.outcome === 'done' || verdict?.outcome === 'taken') {
      this.#journal.commit({ type: 'claim', key, from: own, to: from }, UNSYNCED);
      return verdict.outcome === 'done' ? 'done' : 'taken';
    }
    const [canceling, watching] = [new AbortController(), new AbortController()];
    const repeat = from !== undefined || verdict?.repeat === true;
    const held = { repeat, canceled: canceling.signal, watching };
    this.#held.set(key, held);
    void this.#hub.watch(message, watching.signal).then((task) => {
      if (task?.state === 'canceled') canceling.abort(canceled(task.status_text));
    });
    return held;
  }

  #letGo(key: string): void {
    this.#held.get(key)?.watching.abort();
    this.#held.delete(key);
  }
}

const canceled = (reason: string): LigandError =>
  new LigandError({
    code: 'task_canceled',
    message: reason || 'The task was canceled.',
    hint: 'Stop working on it.',
  });
