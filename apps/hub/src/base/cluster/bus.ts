import type { Logger } from '../logger.js';

type Listener = (message: unknown) => void;

/** Carries news to every hub on the database. It stores nothing: the tables are the truth. */
export interface Bus {
  /**
   * Call it after the commit, with a JSON value. Listeners here hear it at once, and those on other
   * hubs in the order in which this hub published.
   */
  publish(topic: string, message: unknown): void;
  /** Gives the function that stops listening. */
  subscribe(topic: string, listener: Listener): () => void;
  /** Hears that messages may have been missed, as a connection was lost or a hub died. */
  onGap(listener: () => void): () => void;
}

const GAP = Symbol('gap');

/** The bus within one process. `relay` takes what is published to the others. */
export class LocalBus implements Bus {
  private readonly listeners = new Map<string | symbol, Set<Listener>>();

  constructor(
    private readonly logger: Logger,
    private readonly relay?: (topic: string, message: unknown) => void,
  ) {}

  publish(topic: string, message: unknown): void {
    this.relay?.(topic, message);
    this.deliver(topic, message);
  }

  subscribe(topic: string | symbol, listener: Listener): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
    };
  }

  onGap(listener: () => void): () => void {
    return this.subscribe(GAP, listener);
  }

  reportGap(): void {
    this.deliver(GAP, undefined);
  }

  deliver(topic: string | symbol, message: unknown): void {
    for (const listener of this.listeners.get(topic) ?? []) {
      try {
        listener(message);
      } catch (error) {
        // The publisher has committed, and must not be told that it failed.
        this.logger.error(`A listener to "${String(topic)}" failed`, error);
      }
    }
  }
}
