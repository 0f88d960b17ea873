import { randomBytes } from 'node:crypto';
import type { TestWorkspace } from '@ligand/testing';
import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { inbox, say } from '../../test-support/messages.js';
import { useHub } from '../../test-support/test-hub.js';
import { readChatFile, storeChunks } from './content.js';
import { expireFiles } from './expire.js';
import { QUOTA_BYTES } from './upload.js';

const hub = await useHub();
const BYTES = Uint8Array.of(0, 255, 13, 10);
const page = new File([BYTES], 'my page.html', { type: 'text/html; charset=utf-8' });

async function upload({ params }: TestWorkspace, api = hub.admin) {
  const { uri } = (await api.chatFiles.upload({ params, body: { files: [page] } })).files[0]!;
  const file_id = uri.split('/')[1]!;
  return {
    uri,
    pending: { params: { ...params, file_id } },
    cited: { params, query: { path: uri } },
  };
}

it('keeps a file for the agent until its ack, and for the history after', async () => {
  const agent = await hub.join('reader');
  const { uri, pending, cited } = await upload(agent);
  expect(await inbox(agent)).toMatchObject([
    {
      method: 'chat_upload_receive',
      request_body: { uri, name: 'my page.html', mimeType: 'text/html', size: 4 },
    },
  ]);
  const { chatFiles } = agent.api;
  expect(await (await chatFiles.readPending(pending)).bytes()).toEqual(BYTES);
  expect(await chatFiles.ackPending(pending)).toEqual({ acked: true });
  await expect(chatFiles.ackPending(pending)).rejects.toMatchObject({ status: 404 });
  await expect(chatFiles.readPending(pending)).rejects.toMatchObject({ status: 404 });
  expect(await (await hub.admin.chatFiles.download(cited)).bytes()).toEqual(BYTES);
});

it("gives an agent's file to its user, never as a page, and not to its inbox", async () => {
  const agent = await hub.join('writer');
  const { cited } = await upload(agent, agent.api);
  expect(await inbox(agent)).toEqual([]);
  const { headers, bytes } = await hub.admin.chatFiles.download(cited);
  expect(await bytes()).toEqual(BYTES);
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="my_page.html"/);
  expect(headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(headers.get('x-content-type-options')).toBe('nosniff');
});

it("keeps one workspace out of another's files", async () => {
  const { uri, pending, cited } = await upload(await hub.join('owner'));
  const { api, params } = await hub.join('other');
  const asOwn = { params: { ...pending.params, ...params } };
  await expect(api.chatFiles.download(cited)).rejects.toThrow();
  await expect(api.chatFiles.download({ params, query: { path: uri } })).rejects.toThrow(
    'not the URI',
  );
  await expect(api.chatFiles.readPending(asOwn)).rejects.toMatchObject({ status: 404 });
  await expect(api.chatFiles.ackPending(asOwn)).rejects.toMatchObject({ status: 404 });
});

it('keeps none of an upload that has a file too large', async () => {
  const agent = await hub.join('big');
  const files = [page, new File([new Uint8Array(25 * 2 ** 20 + 1)], 'big.bin')];
  await expect(
    hub.admin.chatFiles.upload({ params: agent.params, body: { files } }),
  ).rejects.toMatchObject({ status: 413, message: expect.stringContaining('big.bin') });
  expect(await inbox(agent)).toEqual([]);
});

it('expires old files unless their message is unread, and holds to the quota', async () => {
  const agent = await hub.join('away');
  const [owed, stale] = [await upload(agent), await upload(agent)];
  await say({ api: hub.admin }, agent, owed.uri);
  await hub.whileStopped(async (db) => {
    const old = { needed_at: sql<string>`now() - interval '31 days'`, size: QUOTA_BYTES };
    await db.updateTable('chat_files').set(old).where('workspace_id', '=', agent.id).execute();
    await expireFiles(db);
  });
  const { chatFiles } = agent.api;
  expect(await (await chatFiles.readPending(owed.pending)).bytes()).toEqual(BYTES);
  await expect(chatFiles.download(stale.cited)).rejects.toMatchObject({ status: 404 });
  await expect(upload(agent)).rejects.toThrow('1024 MiB');
});

it('keeps a large file in chunks, which go with it, as do those of an upload that broke off', async () => {
  const { id, params } = await hub.join('large');
  const contents = [0, 512 * 1024, 1_300_000].map((size) => randomBytes(size));
  const files = contents.map((content) => new File([content], 'large.bin'));
  const { files: stored } = await hub.admin.chatFiles.upload({ params, body: { files } });
  for (const [index, { uri: path }] of stored.entries()) {
    const download = await hub.admin.chatFiles.download({ params, query: { path } });
    expect(download.headers.get('content-length')).toBe(String(contents[index]!.length));
    expect(contents[index]!.equals(await download.bytes())).toBe(true);
  }
  await hub.whileStopped(async (db) => {
    const chunksAfterExpiry = async () => {
      await expireFiles(db);
      return (await sql`select from chat_file_chunks`.execute(db)).rows.length;
    };
    await storeChunks(db, { workspace_id: id, file_id: crypto.randomUUID() }, files[2]!);
    expect(await chunksAfterExpiry()).toBe(4);
    await sql`update chat_file_chunks set created_at = now() - interval '2 hours'`.execute(db);
    expect(await chunksAfterExpiry()).toBe(2);
    const whole = await readChatFile({ db }, id, stored[2]!.uri.split('/')[1]!);
    expect(contents[2]!.equals(whole!.content)).toBe(true);
    await sql`update chat_files set needed_at = '2020-01-01' where workspace_id = ${id}`.execute(
      db,
    );
    expect(await chunksAfterExpiry()).toBe(0);
  });
});
