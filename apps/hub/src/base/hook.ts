type Listener<Event> = (event: Event) => Promise<unknown>;

/** How a part tells the parts above it, which it may not import, that something is happening. */
export class Hook<Event> {
  readonly #listeners: Listener<Event>[] = [];

  subscribe(listener: Listener<Event>): void {
    this.#listeners.push(listener);
  }

  /** Awaits each listener in turn. One that throws fails the work that it was told of. */
  async run(event: Event): Promise<void> {
    for (const listener of this.#listeners) await listener(event);
  }
}
