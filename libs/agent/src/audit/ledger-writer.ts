import { LigandError, type PlatformContract, type RouteInput } from '@ligand/contracts';
import { auditLimits } from '@ligand/contracts/internal/wire';
import { explain } from '../logger.js';
import { FailureStreak, pauseLoop } from '../platform/pacing.js';
import type { Workspace } from '../workspace.js';

export type NewEvent = RouteInput<PlatformContract['audit']['append']>['body']['events'][number];

const MOST_WAITING = 10_000;
const LONGEST_PAUSE_MS = 5000;
const CLOSING_MS = 5000;

/** Sends one agent's events to the hub in the background, in order. It warns, and never throws. */
export class LedgerWriter {
  readonly #waiting: NewEvent[] = [];
  readonly #givenUp = new AbortController();
  #sending: Promise<void> | undefined;
  #lost = 0;
  #lastLoss = '';

  constructor(
    private readonly workspace: Workspace,
    private readonly agentId: string | undefined,
  ) {}

  add(event: NewEvent): void {
    if (this.#givenUp.signal.aborted) this.#lose(1, 'The ledger is closed.');
    else if (this.#waiting.length >= MOST_WAITING) this.#lose(1, 'Too many are waiting.');
    else {
      this.#waiting.push(event);
      this.#sending ??= this.#send();
    }
  }

  warn(message: string): void {
    try {
      this.workspace.logger.warn(message);
    } catch {
      // Even a broken logger must not fail a task.
    }
  }

  /** Waits a little for what is unsent. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.#givenUp.abort(), CLOSING_MS);
    await this.#sending;
    clearTimeout(timer);
    this.#givenUp.abort();
    const lost = this.#lost + this.#waiting.splice(0).length;
    this.#lost = 0;
    if (lost > 0) this.warn(`Audit events that may not have been recorded: ${lost}.`);
  }

  async #send(): Promise<void> {
    const { foreground, settings } = this.workspace;
    const { signal } = this.#givenUp;
    const warn = (line: string): void => this.warn(line);
    const failures = new FailureStreak({ info: warn, warn, error: warn }, LONGEST_PAUSE_MS);
    // The task goes on first, and what it adds at once shares a request.
    await Promise.resolve();
    while (this.#waiting.length > 0 && !signal.aborted) {
      const events = this.#waiting.slice(0, auditLimits.eventsPerCall);
      const body = { agent_id: this.agentId, events };
      try {
        await foreground.api.audit.append({ params: { id: settings.id }, body, signal });
        failures.end('The audit ledger can be reached again.');
      } catch (error) {
        if (error === signal.reason) break;
        if (error instanceof LigandError && error.retryable) {
          await pauseLoop(
            failures.add(`Audit events are waiting: ${explain(error)}`, error),
            signal,
          );
          continue;
        }
        this.#lose(events.length, explain(error));
      }
      this.#waiting.splice(0, events.length);
    }
    this.#sending = undefined;
  }

  #lose(count: number, reason: string): void {
    this.#lost += count;
    if (reason !== this.#lastLoss) this.warn(`Audit events are not being recorded: ${reason}`);
    this.#lastLoss = reason;
  }
}
