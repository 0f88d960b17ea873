import { setTimeout } from 'node:timers/promises';
import { LigandError, type DelegationRow } from '@ligand/contracts';
import { readPeers, unwrap, type CallTool, type DemoAgent } from '../demo-agent.js';
import { counter } from './counter.js';
import { summariser } from './summariser.js';

const CHECK_EVERY_MS = 500;
const MOST_CHECKS = 60;

/** Has both workers look at a text, and leaves what they found in the team's memory. */
export const lead: DemoAgent = {
  name: 'demo-lead',
  role: 'Has its team review any text that you send',
  formerRole: 'Send only a text: has the team review it',
  async answer(text, call) {
    const peers = readPeers(await call('list_peers'));
    const ask = ({ name, role }: DemoAgent): Promise<string> => {
      const peer = peers.find((found) => found.name === name && found.role === role);
      if (!peer) throw noAnswer(`${name} has left the team.`);
      return delegate(call, peer.id, text);
    };
    const review = `Review: ${await ask(counter)} In short: ${await ask(summariser)}`;

    const known = await call('recall_memory', { query: 'review', scope: 'TEAM' });
    if (!known.includes(review)) await call('commit_memory', { content: review, scope: 'TEAM' });
    return review;
  },
};

async function delegate(call: CallTool, peerId: string, task: string): Promise<string> {
  const result = await call('delegate_task', { workspace_id: peerId, task });
  const answer = unwrap(result);
  if (answer !== undefined) return answer;

  // Something else came first, such as the answer to a task from a run that was cut short.
  const { delegation_id: task_id } = JSON.parse(result) as { delegation_id: string };
  for (let check = 0; check < MOST_CHECKS; check++) {
    await setTimeout(CHECK_EVERY_MS);
    const row = JSON.parse(await call('check_task_status', { task_id })) as DelegationRow;
    if (row.status === 'completed') return row.response_text ?? '';
    if (row.status === 'failed') break;
  }
  throw noAnswer(`Workspace ${peerId} did not finish its task.`);
}

const noAnswer = (message: string): LigandError =>
  new LigandError({ code: 'delegation_failed', message, hint: 'Start the demo again.' });
