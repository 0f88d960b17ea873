import { createClient } from '@ligand/client';
import { messageSend, platformContract } from '@ligand/contracts';
import { expect, it } from 'vitest';
import { startPushAgent } from '../test-support/push-agent.js';
import { useHub } from '../test-support/test-hub.js';

const hub = await useHub({ allowPrivateUrls: true });
const { admin } = hub;
const say = (text: string) => messageSend({ text, messageId: text });

it('pages through the conversation with the user, with its files and without the peers', async () => {
  const [{ api, params }, peer] = [await hub.join('talker'), await hub.join('peer')];
  await admin.a2a.send({ params, body: say('hello') });
  await peer.api.a2a.send({ params, body: say('psst') });
  const body = { files: [new File(['abc'], 'résumé 报告.txt', { type: 'text/plain' })] };
  const { files } = await admin.chatFiles.upload({ params, body });
  await api.activity.notify({ params, body: { message: 'report', attachments: files } });

  const first = await api.chatHistory.list({ params, query: { limit: 1 } });
  const attachments = [{ name: 'résumé 报告.txt', mimeType: 'text/plain', size: 3 }];
  expect(first).toMatchObject({
    messages: [{ role: 'agent', content: 'report', attachments }],
    reached_end: false,
  });
  const query = { limit: 1, before_ts: first.messages?.[0]?.timestamp };
  expect(await api.chatHistory.list({ params, query })).toMatchObject({
    messages: [{ role: 'user', content: 'hello' }],
    reached_end: true,
  });
  const download = await api.chatFiles.download({ params, query: { path: files[0]!.uri } });
  expect(download.headers.get('content-disposition')).toContain('r%C3%A9sum%C3%A9%20%E6%8A%A5');
});

it("shows a push agent's answer after its question", async () => {
  const { params } = await startPushAgent(hub);
  await admin.a2a.send({ params, body: say('hi') });
  expect((await admin.chatHistory.list({ params })).messages).toMatchObject([
    { role: 'agent', content: 're: hi' },
    { role: 'user', content: 'hi' },
  ]);
});

it('shows the connection without a token, and leaves one token after rotations', async () => {
  const { id, params, token } = await hub.join('rotated');
  const { connection } = await admin.tokens.connection({ params });
  expect(connection).toMatchObject({ workspace_id: id, auth_token: '', platform_url: hub.url });
  const rotated = await Promise.all([1, 2].map(() => admin.tokens.rotate({ params })));
  const statuses = [];
  for (const each of [token, ...rotated.map(({ connection }) => connection.auth_token)])
    statuses.push(
      (await hub.send(platformContract.lifecycle.state, { token: each, params })).status,
    );
  expect([statuses[0], statuses.slice(1).sort()]).toEqual([401, [200, 401]]);
});

it('lists and searches the namespaces that a workspace may read', async () => {
  const [lead, other] = [await hub.join('lead'), await hub.join('other')];
  const { id } = await admin.workspaces.create({ body: { name: 'kid', parent_id: lead.id } });
  const params = { id };
  const { readable, writable } = await admin.namespaces.list({ params });
  expect(readable.map(({ label }) => label)).toEqual([
    'Workspace (kid)',
    'Team (lead)',
    'Org (lead)',
  ]);
  expect(writable.map(({ name }) => name)).toEqual([`workspace:${id}`, `team:${lead.id}`]);

  for (const [owner, scope] of [
    [params, 'LOCAL'],
    [lead.params, 'TEAM'],
    [other.params, 'LOCAL'],
  ] as const)
    await admin.memories.commit({ params: owner, body: { content: `deploy ${scope}`, scope } });
  const found = async (query) =>
    (await admin.namespaces.search({ params, query })).memories
      .map(({ content }) => content)
      .sort();
  expect(await found({ q: 'deploy' })).toEqual(['deploy LOCAL', 'deploy TEAM']);
  expect(await found({ namespace: `team:${lead.id}` })).toEqual(['deploy TEAM']);
  expect(await found({ namespace: `workspace:${other.id}` })).toEqual([]);
  expect(await found({ kind: 'summary' })).toEqual([]);
});

it('tells anyone its version', async () => {
  const { version } = await createClient({ baseUrl: hub.url }).health.buildInfo();
  expect(version).toMatch(/^\d+\.\d+\.\d+/);
});
