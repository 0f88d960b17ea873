import type { ServerResponse } from 'node:http';

const REMEMBERED_MS = 60 * 60_000;

/**
 * The agents that have lately given up on a long page of their inbox. An older client asks for no
 * limit in bytes, so on a slow link it would time out on the same page for ever.
 */
export class SlowReaders {
  private readonly timers = new Map<string, NodeJS.Timeout>();

  has(tokenId: string): boolean {
    return this.timers.has(tokenId);
  }

  /** Notes the reader if it leaves before all of this answer has been sent. */
  watch(tokenId: string, outgoing: ServerResponse): void {
    outgoing.once('close', () => {
      if (outgoing.writableFinished) return;
      clearTimeout(this.timers.get(tokenId));
      const forget = (): boolean => this.timers.delete(tokenId);
      this.timers.set(tokenId, setTimeout(forget, REMEMBERED_MS).unref());
    });
  }
}
