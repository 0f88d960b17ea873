import type { InboxMessage } from '@ligand/contracts';

/** A task that a handler has sent, and is waiting on. */
interface Wait {
  peerId: string;
  hops: number;
}

/** One message's time with the handler. */
export class Turn {
  readonly #waits = new Set<Wait>();

  constructor(
    readonly message: InboxMessage,
    readonly signal: AbortSignal,
    private readonly onWait: () => void,
  ) {}

  async waitFor<Result>(wait: Wait, answer: Promise<Result>): Promise<Result> {
    this.#waits.add(wait);
    this.onWait();
    return answer.finally(() => this.#waits.delete(wait));
  }

  /** Whether the answer that it waits for may itself depend on this message being handled. */
  yieldsTo({ peer_id, hops = 0 }: InboxMessage): boolean {
    return [...this.#waits].some((wait) => wait.peerId === peer_id || hops > wait.hops);
  }
}

/**
 * Gives one workspace's messages their turns, one at a time and in order. Only a message that
 * would otherwise deadlock goes ahead.
 */
export class TurnQueue {
  readonly #waiting = new Map<Turn, () => void>();
  readonly #running = new Set<Turn>();

  constructor(private readonly signal: AbortSignal) {}

  async run<Result>(message: InboxMessage, work: (turn: Turn) => Promise<Result>): Promise<Result> {
    const turn = new Turn(message, this.signal, () => this.#advance());
    await new Promise<void>((begin) => {
      this.#waiting.set(turn, begin);
      this.#advance();
    });
    try {
      this.signal.throwIfAborted();
      return await work(turn);
    } finally {
      this.#running.delete(turn);
      // Not at once: a backlog that needs no I/O would starve the heartbeat's timer.
      setImmediate(() => this.#advance());
    }
  }

  #advance(): void {
    const running = [...this.#running];
    for (const [turn, begin] of this.#waiting) {
      if (!running.every((other) => other.yieldsTo(turn.message))) continue;
      this.#waiting.delete(turn);
      this.#running.add(turn);
      begin();
      return;
    }
  }
}
