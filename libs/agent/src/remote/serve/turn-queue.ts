import type { InboxMessage } from '@ligand/contracts';

/** A task that a handler has sent, and is waiting on. */
interface Wait {
  peerId: string;
  hops: number;
}

/** One message's time with the handler. */
export class Turn {
  /** Hears that the turn lets other messages begin. */
  onRelease: (() => void) | undefined;
  readonly #waits = new Set<Wait>();
  readonly #aborting = new AbortController();
  #isReleased = false;

  constructor(
    readonly message: InboxMessage,
    private readonly onWait: () => void,
  ) {}

  get signal(): AbortSignal {
    return this.#aborting.signal;
  }

  get isReleased(): boolean {
    return this.#isReleased;
  }

  /** Has its signal follow these, until the returned function is called. */
  abortWith(...causes: AbortSignal[]): () => void {
    const abort = (): void => this.#aborting.abort(causes.find(({ aborted }) => aborted)?.reason);
    for (const cause of causes) cause.addEventListener('abort', abort);
    if (causes.some(({ aborted }) => aborted)) abort();
    return () => causes.forEach((cause) => cause.removeEventListener('abort', abort));
  }

  /** Lets the next message begin, while this one goes on. */
  release(): void {
    this.#isReleased = true;
    this.onRelease?.();
    this.onWait();
  }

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
 * would otherwise deadlock goes ahead, unless a turn releases the queue.
 */
export class TurnQueue {
  readonly #waiting = new Map<Turn, () => void>();
  readonly #running = new Set<Turn>();

  constructor(private readonly signal: AbortSignal) {}

  async run<Result>(message: InboxMessage, work: (turn: Turn) => Promise<Result>): Promise<Result> {
    const turn = new Turn(message, () => this.#advance());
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
    const running = [...this.#running].filter(({ isReleased }) => !isReleased);
    for (const [turn, begin] of this.#waiting) {
      if (!running.every((other) => other.yieldsTo(turn.message))) continue;
      this.#waiting.delete(turn);
      this.#running.add(turn);
      begin();
      return;
    }
  }
}
