import { randomUUID } from 'node:crypto';
import { ApiError } from '@ligand/client';
import { messageSend, nextHops, readReply, type AgentReply, type Peer } from '@ligand/contracts';
import { delegator } from '@ligand/contracts/internal/delegation';
import { checkDuration, peerIdOf, requireText } from './arguments.js';
import type { ActingOptions, Actor, Core } from './core.js';
import { UrlCache } from './url-cache.js';

const USUAL_TIMEOUT_MS = 30_000;

export interface CallPeerOptions extends ActingOptions {
  /**
   * Tries the peer's own URL first. The platform then neither stores nor logs the message, and a
   * peer that takes calls only from the platform, as Ligand's push server does, refuses it.
   */
  direct?: boolean;
  /** 30 s by default. */
  timeoutMs?: number;
}

/** How a peer answered. `response` is the whole body. */
export type PeerReply = AgentReply & { response: unknown };

/** Finding and calling the workspace's parent, siblings and children. */
export interface PeerMethods {
  getPeers(options?: ActingOptions): Promise<Peer[]>;
  /** A peer's URL, from the cache while that is fresh. Undefined when it has none, or is unknown. */
  discoverPeer(peerId: string, options?: ActingOptions): Promise<string | undefined>;
  invalidatePeerUrl(peerId: string): void;
  /** Sends one message. A polling peer gives `queued`: to wait for its answer, use `delegate`. */
  callPeer(peerId: string, text: string, options?: CallPeerOptions): Promise<PeerReply>;
}

export function peerMethods(core: Core): PeerMethods {
  const urls = new UrlCache(core.options.urlCacheTtlMs);

  async function discover({ self, signal }: Actor, id: string): Promise<string | undefined> {
    const cached = urls.get(self.id, id);
    if (cached) return cached;
    try {
      const peer = await self.api.discovery.discover({ params: { id }, signal, retries: 0 });
      return urls.set(self.id, id, peer.url);
    } catch (error) {
      // Molecule's 503 means that the peer has no address.
      if (error instanceof ApiError && [404, 503].includes(error.status)) return undefined;
      throw error;
    }
  }

  return {
    async getPeers(options) {
      const { self, signal } = core.actor(options);
      const mend = (body: unknown): unknown => body ?? [];
      const peers = await self.api.discovery.peers({ params: { id: self.id }, mend, signal });
      for (const { id, url } of peers) {
        urls.set(self.id, id, url);
        core.toolContext().peerSources.set(id, self.id);
      }
      return peers;
    },
    async discoverPeer(peerId, options) {
      const id = peerIdOf(peerId);
      return discover(core.actor(options, id), id);
    },
    invalidatePeerUrl: (peerId) => urls.drop(peerId.trim().toLowerCase()),

    async callPeer(peerId, text, options = {}) {
      const id = peerIdOf(peerId);
      const timeoutMs = checkDuration('timeoutMs', options.timeoutMs ?? USUAL_TIMEOUT_MS);
      const actor = core.actor(options, id);
      const { signal, turn } = actor;
      const self = delegator(core.toolContext(), id, actor.self.id);
      const hops = nextHops(turn?.message);
      const parent_task_id = turn?.message.task_id;
      const metadata = parent_task_id ? { parent_task_id } : undefined;
      const body = messageSend({
        text: requireText(text),
        messageId: randomUUID(),
        hops,
        metadata,
      });

      async function call(): Promise<unknown> {
        const url = options.direct ? await discover(actor, id) : undefined;
        if (url) {
          const { callDirectly } = await import('./call-directly.js');
          const request = { url, body, callerId: self.id, timeoutMs, signal };
          let answer: { response: unknown } | undefined;
          try {
            answer = await callDirectly(request, core.options.fetch);
            if (answer) return answer.response;
          } finally {
            if (!answer) urls.drop(id);
          }
        }
        return self.api.a2a.send({ params: { id }, body, timeoutMs, signal });
      }
      const response = await (turn ? turn.waitFor({ peerId: id, hops }, call()) : call());
      return { ...readReply(response), response };
    },
  };
}
