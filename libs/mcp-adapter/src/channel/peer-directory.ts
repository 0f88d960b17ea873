import type { Membership } from '@ligand/contracts';

const LOOK_UP_MS = 2000;
const FRESH_MS = 300_000;
const MOST_REMEMBERED = 1000;

/** What a peer calls itself, unchecked. Empty when the look-up failed. */
export interface PeerIdentity {
  name?: string;
  role?: string | null;
}

/** Finds out who a peer is. It remembers misses too, so a slow platform delays one push only. */
export class PeerDirectory {
  readonly #known = new Map<string, { identity: Promise<PeerIdentity>; at: number }>();

  /** Asks as the workspace that the peer wrote to. Never rejects. */
  find({ id, api }: Membership, peerId: string): Promise<PeerIdentity> {
    const key = `${id} ${peerId}`;
    const known = this.#known.get(key);
    if (known && Date.now() - known.at < FRESH_MS) return known.identity;

    const identity = api.discovery
      .discover({ params: { id: peerId }, retries: 0, signal: AbortSignal.timeout(LOOK_UP_MS) })
      .then(
        ({ name, role }): PeerIdentity => ({ name, role }),
        () => ({}),
      );
    if (this.#known.size >= MOST_REMEMBERED) this.#known.clear();
    this.#known.set(key, { identity, at: Date.now() });
    return identity;
  }
}
