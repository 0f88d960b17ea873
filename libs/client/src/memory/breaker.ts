const FAILURES_TO_OPEN = 3;
const OPEN_MS = 60_000;

/** Counts failures in a row, so that callers stop waiting on a plugin that is down. */
export class Breaker {
  #failures = 0;
  #openUntil = 0;

  /** How much longer calls should fail at once. Zero when they may go ahead. */
  get waitMs(): number {
    return Math.max(0, this.#openUntil - Date.now());
  }

  record(isFailure: boolean): void {
    this.#failures = isFailure ? this.#failures + 1 : 0;
    this.#openUntil = this.#failures >= FAILURES_TO_OPEN ? Date.now() + OPEN_MS : 0;
  }
}
