import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import { requestText } from './load.js';

export type Sender = { id: string; token: string };

export interface Workload {
  readonly name: string;
  /** The least share of the echo server's rate, in percent. */
  readonly target: number;
  request(self: Sender, peer: Sender): string;
}

const { registry, discovery, a2a } = platformContract;

export const heartbeats: Workload = {
  name: 'heartbeats',
  target: 12,
  request: ({ id, token }) =>
    requestText(registry.heartbeat, id, token, { workspace_id: id, uptime_seconds: 60 }),
};
export const peerLists: Workload = {
  name: 'peer lists',
  target: 18,
  request: ({ id, token }) => requestText(discovery.peers, id, token),
};
export const messages: Workload = {
  name: 'stored messages',
  target: 8,
  request(self, peer) {
    const parts = [{ kind: 'text', text: 'Please review the draft and list what is missing.' }];
    const params = { message: { role: 'user', messageId: randomUUID(), parts } };
    return requestText(a2a.send, peer.id, self.token, { method: 'message/send', params });
  },
};
