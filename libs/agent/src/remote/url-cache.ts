import { checkDuration } from './arguments.js';

/** Peers' addresses, kept apart by the workspace that was told them. */
export class UrlCache {
  readonly #peers = new Map<string, Map<string, { url: string; at: number }>>();
  readonly #ttlMs: number;

  constructor(ttlMs = 300_000) {
    this.#ttlMs = checkDuration('urlCacheTtlMs', ttlMs);
  }

  get(selfId: string, peerId: string): string | undefined {
    const entry = this.#peers.get(peerId)?.get(selfId);
    return entry && performance.now() - entry.at < this.#ttlMs ? entry.url : undefined;
  }

  /** Gives the URL back if it can be called. Agents without one register placeholders. */
  set(selfId: string, peerId: string, url: string): string | undefined {
    const entries = this.#peers.get(peerId) ?? new Map<string, { url: string; at: number }>();
    this.#peers.set(peerId, entries);
    if (/^https?:\/\//i.test(url) && URL.canParse(url))
      entries.set(selfId, { url, at: performance.now() });
    else entries.delete(selfId);
    return entries.get(selfId)?.url;
  }

  drop(peerId: string): void {
    this.#peers.delete(peerId);
  }
}
