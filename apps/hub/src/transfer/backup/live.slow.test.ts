import { join } from 'node:path';
import { accessHub } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { startHub } from '../../serve/start-hub.js';
import { emptyStore } from '../../test-support/backups.js';
import { allTexts, bulkyText, hubSite } from '../../test-support/hub-on-folder.js';
import { say } from '../../test-support/messages.js';
import { backUpHub } from './back-up.js';
import { restoreHub } from './restore.js';

it('saves one moment of an embedded hub that goes on storing messages', async () => {
  const site = await hubSite();
  const hub = site.start();
  await hub.ready;
  const agent = await site.join('agent');
  const sent: string[] = [];
  const send = async () => {
    const text = bulkyText(20_000);
    await say({ api: site.admin }, agent, text);
    sent.push(text);
  };
  while (sent.length < 30) await send();

  const file = join(site.root, 'hub.backup');
  const progress = { isSaved: false };
  const saving = backUpHub(file, { dataDir: site.dataDir }).finally(
    () => (progress.isSaved = true),
  );
  while (!progress.isSaved) await send();
  await saving;
  expect(sent.length).toBeGreaterThan(31);
  expect(hub.stderr()).toBe('');

  const target = await emptyStore('embedded');
  await restoreHub(file, target);
  const restored = await startHub(target);
  onTestFinished(() => restored.close());
  const texts = await allTexts(accessHub(restored), agent);
  expect(texts.length).toBeGreaterThanOrEqual(30);
  expect(texts.findIndex((text, index) => text !== sent[index])).toBe(-1);
});
