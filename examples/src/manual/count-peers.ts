import { defineTool } from '@ligand/contracts';
import * as z from 'zod';

export const countPeers = defineTool({
  name: 'count_peers',
  short: 'Count the agents you can reach.',
  whenToUse: 'Use it to decide into how many parts to split a job.',
  section: 'a2a',
  input: z.object({ status: z.enum(['online', 'offline']).optional() }),
  hints: { readOnly: true, destructive: false, idempotent: true },
  async run(context, { status }) {
    const { api, id } = context.membership();
    const peers = await api.discovery.peers({ params: { id }, signal: context.signal });
    const count = peers.filter((peer) => !status || peer.status === status).length;
    return { text: `You have ${count} peers.`, data: { count } };
  },
  cli: { command: 'count', positionals: { status: '[status]' }, show: ({ count }) => `${count}` },
});
