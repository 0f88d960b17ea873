import { randomUUID } from 'node:crypto';
import { messageSend, type Activity } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { numbered, testAgent } from '../test-support/fixtures.js';
import { onMolecule } from '../test-support/serving.js';

const peer = randomUUID();

/** A log whose rows begin this many minutes ago. */
async function history(minutes: number) {
  const { workspace, options, platform } = await onMolecule();
  let ms = Date.now() - minutes * 60_000;
  const add = (fields: Partial<Activity>) =>
    workspace.log.add({ ...fields, created_at: new Date(ms++).toISOString() });
  const own = { source_id: workspace.id, target_id: peer };
  return {
    ...{ workspace, options, platform },
    hear: (source_id: string | null, text: string, metadata?: object) =>
      add({ source_id, request_body: messageSend({ text, messageId: text, metadata }) }),
    tellUser: () => add({ method: 'notify', response_body: { result: 'ok' } }),
    tellPeer: (request_body: object) => add({ ...own, activity_type: 'a2a_send', request_body }),
    delegate: (task: string) =>
      add({ ...own, activity_type: 'delegation', request_body: { task } }),
  };
}

it('reads what is unanswered, however old, and nothing that was answered', async () => {
  const { options, hear, tellUser, tellPeer, delegate } = await history(3 * 24 * 60);
  hear(null, 'answered for the user');
  tellUser();
  for (const text of ['answered first', 'open', 'answered by name']) hear(peer, text);
  tellPeer({ task: 'a reply' });
  tellPeer({ task: 'another', in_reply_to: 'answered by name' });
  delegate('a task for the peer');
  tellPeer({ task: 'a task for the peer' });
  hear(peer, 'an old reply', { in_reply_to: 'x', expects_reply: false });
  hear(null, 'open for the user');

  const agent = testAgent(options);
  expect(await agent.texts()).toEqual(['open', 'open for the user']);
  expect(await agent.texts()).toEqual(['open', 'open for the user']);
  expect(agent.logged).toEqual([]);
});

it('drops a recent message only when a reply names it', async () => {
  const { options, hear, tellUser, tellPeer } = await history(1);
  hear(null, 'maybe answered');
  tellUser();
  hear(peer, 'open');
  hear(peer, 'answered');
  tellPeer({ task: 'a reply', in_reply_to: 'answered' });
  tellPeer({ task: 'by the way' });
  const agent = testAgent(options);
  await agent.texts();
  expect(await agent.texts()).toEqual(['maybe answered', 'open']);
});

it('reports what it cannot be sure of, or could not read', async () => {
  const { options, platform, workspace, hear, tellUser } = await history(60);
  for (const text of numbered(150)) hear(null, text);
  tellUser();
  // A server that is too old to page gives the newest rows each time.
  platform.intercept = ({ operation }) =>
    operation === 'activity.list' ? { status: 200, body: workspace.log.list({}) } : undefined;
  const agent = testAgent(options);
  expect(await agent.texts()).toEqual([]);
  expect(agent.logged).toEqual([
    expect.stringMatching(/^warn.*Messages from before 20.* were not read/),
    expect.stringMatching(/^warn.*97 older message\(s\) from the user/),
  ]);
});

it('reports that rows may have been pruned unread', async () => {
  const { options, workspace, hear } = await history(1);
  const { created_at } = hear(null, 'read');
  const agent = testAgent(options);
  await agent.texts();
  workspace.log.rows.length = 0;
  await agent.texts();
  expect(agent.logged).toEqual([expect.stringMatching(new RegExp(`^warn.*${created_at}.*lost`))]);
});
