import { copyFileSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@ligand/client';
import { accessHub, runProgram, unpackRelease } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { withDefaults, type HubSettings } from '../base/settings.js';
import { emptyStore, onDatabase } from '../test-support/backups.js';
import { inbox, textsOf } from '../test-support/messages.js';
import { echo, servePushes } from '../test-support/push-agent.js';
import { restoreHub } from '../transfer/backup/restore.js';
import { startHub } from './start-hub.js';

const released = await unpackRelease('0.1.0', ['hub', 'hub.backup', 'agent']);
afterAll(() => released.dispose());
const inRelease = (...path: string[]) => join(released.folder, ...path);
const { lead, coder, pusher } = released;

/** Starts a hub on released data, and checks all that the recording put there. */
async function expectWhole(settings: HubSettings) {
  const pushes = await servePushes(echo);
  onTestFinished(() => pushes.stop());
  // The port that the push agent had then is not ours now.
  await onDatabase(settings, (db) =>
    db.updateTable('workspaces').set({ url: pushes.url }).where('id', '=', pusher.id).execute(),
  );
  const running = await startHub(settings);
  onTestFinished(() => running.close());
  const { admin, url } = accessHub(running);
  const as = ({ id, token }) => createClient({ baseUrl: url, token, workspaceId: id });
  const { params } = lead;
  const api = as(lead);

  expect(await admin.workspaces.list()).toMatchObject([
    { name: 'lead', budget_limit: 500 },
    { name: 'coder', parent_id: lead.id },
    { name: 'pusher', parent_id: lead.id },
  ]);
  const log = await inbox({ ...coder, api: as(coder) }, { unread: undefined });
  expect(textsOf(log)).toEqual(['Run the tests', 'not fetched', 'fetched 日本 😀', 'popped']);
  expect(await api.delegations.list({ params })).toMatchObject([
    { delegation_id: released.delegationId, target_id: coder.id, status: 'queued' },
  ]);
  const query = { q: 'otter', scope: 'TEAM' } as const;
  expect(await api.memories.search({ params, query })).toMatchObject([
    { content: 'Otters hold hands' },
  ]);
  expect((await api.keyValues.get({ params: { ...params, key: 'cursor' } })).value).toBe(7);
  expect(await api.secrets.values({ params })).toEqual({ API_KEY: 'hush' });
  expect(await admin.files.read({ params: { ...params, path: 'notes.md' } })).toMatchObject({
    content: '# Notes',
  });
  expect(await admin.approvals.list({ params })).toMatchObject([{ action: 'Deploy' }]);
  expect(await admin.schedules.list({ params })).toMatchObject([{ name: 'leap day' }]);
  const file = await admin.chatFiles.download({ params, query: { path: released.fileUri } });
  expect(Buffer.from(await file.bytes()).toString()).toBe('attached');

  await as(pusher).registry.heartbeat({ body: { workspace_id: pusher.id } });
  await expect.poll(() => pushes.heard).toEqual(['queued']);
  return url;
}

test('a released hub database opens whole, and its agent goes on from its state folder', async () => {
  const settings = withDefaults({ dataDir: inRelease('hub'), port: 0, allowPrivateUrls: true });
  const url = await expectWhole(settings);

  // As the manual says to do when a platform moves to another address.
  const [name] = readdirSync(inRelease('agent/workspaces'));
  const renamed = name!.replace(/\d+$/, new URL(url).port);
  renameSync(inRelease('agent/workspaces', name!), inRelease('agent/workspaces', renamed));
  const { stdout } = await runProgram('a2a', ['inbox', 'peek', '--json'], {
    env: {
      PLATFORM_URL: url,
      WORKSPACE_ID: coder.id,
      MOLECULE_WORKSPACE_TOKEN: coder.token,
      CONFIGS_DIR: inRelease('agent'),
    },
  });
  expect(JSON.parse(stdout).map(({ text }) => text)).toEqual([
    'fetched 日本 😀',
    'not fetched',
    'Run the tests',
  ]);
});

test('a released backup restores whole', async () => {
  const settings = { ...(await emptyStore()), secretsKey: undefined };
  copyFileSync(inRelease('hub/secrets-key'), join(settings.dataDir, 'secrets-key'));
  const report = await restoreHub(inRelease('hub.backup'), settings);
  expect(report).toMatchObject({ secretsKey: 'right', skippedTables: [] });
  await expectWhole(settings);
});
