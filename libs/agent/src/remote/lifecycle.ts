import { setMaxListeners } from 'node:events';
import { LigandError } from '@ligand/contracts';
import type { Agent, MessageHandler, ServeEnd, ServeOptions } from '../agent.js';
import type { Core } from './core.js';

interface Run {
  readonly ending: AbortController;
  readonly promise: Promise<unknown>;
}

/** Starts and stops one agent's background work, and its serving. */
export class Lifecycle {
  #background: Run | undefined;
  #serving: Run | undefined;

  constructor(private readonly core: Core) {}

  async start(polls = true): Promise<void> {
    if (!this.#background || this.#background.ending.signal.aborted) {
      const ending = new AbortController();
      this.#background = { ending, promise: this.#begin(ending, polls) };
    }
    await this.#background.promise;
  }

  async stop(): Promise<void> {
    const serving = this.#serving;
    serving?.ending.abort();
    // Serving waits for its handler, so a handler must not wait for that.
    if (serving && this.core.turns.getStore()) return;
    // Its claims must last until the handler has finished, so serving closes the inbox itself.
    if (serving) {
      this.#background?.ending.abort();
      this.core.inbox?.endWaits();
      if (
        await serving.promise.then(
          () => true,
          () => false,
        )
      )
        return;
    }
    await this.#halt();
    await this.#signOff();
  }

  async serve(agent: Agent, handler: MessageHandler, options: ServeOptions): Promise<ServeEnd> {
    if (this.#serving) {
      throw new LigandError({
        code: 'already_serving',
        message: 'This agent is serving already.',
        hint: 'Stop it, and wait for the first call of serve to end.',
      });
    }
    const ending = new AbortController();
    const end = (): void => ending.abort();
    if (options.signal?.aborted) end();
    options.signal?.addEventListener('abort', end);
    const host = {
      agent,
      core: this.core,
      halt: () => this.#halt(),
      signOff: () => this.#signOff(),
      restart: (polls: boolean) => {
        const halt = (): void => this.#background?.ending.abort();
        halt();
        ending.signal.throwIfAborted();
        ending.signal.addEventListener('abort', halt);
        return this.start(polls);
      },
    };
    const promise = import('./serve/serve.js').then(({ serve }) =>
      serve(host, handler, options, ending.signal),
    );
    this.#serving = { ending, promise };
    try {
      return await promise;
    } finally {
      this.#serving = undefined;
      options.signal?.removeEventListener('abort', end);
    }
  }

  async #begin(ending: AbortController, polls: boolean): Promise<void> {
    const { options, workspaces, inbox } = this.core;
    const { signal } = ending;
    // Each workspace's loops listen to it, which Node would take for a leak.
    setMaxListeners(0, signal);
    const announced = options.heartbeat === false ? [] : workspaces;
    try {
      await Promise.all(announced.map(({ signOff }) => signOff.arm()));
      await Promise.all(announced.map(({ presence }) => presence.announce(signal)));
    } catch (error) {
      ending.abort();
      throw error;
    }
    for (const { presence } of announced) void presence.run(signal);
    if (polls) inbox?.fillUntil(signal);
  }

  async #halt(): Promise<void> {
    this.#background?.ending.abort();
    await Promise.all([this.core.inbox?.close(), this.#background?.promise.catch(() => undefined)]);
  }

  async #signOff(): Promise<void> {
    await Promise.all(this.core.workspaces.map(({ signOff }) => signOff.send()));
  }
}
