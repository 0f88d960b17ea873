import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startHub, type HostedHub } from '@ligand/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { a2a } from './support/a2a.js';
import { newTeam, temporaryDir } from './support/fixtures.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

test('a person and an agent in a shell send each other files', async () => {
  const { bob } = await newTeam(hub);
  const { params } = bob;
  const { chatFiles } = hub.admin;
  const cwd = await temporaryDir();
  await writeFile(join(cwd, 'draft.txt'), 'from the agent');
  const sent = await a2a(bob, ['--json', 'send', '--attach', 'draft.txt', 'Here'], { cwd });
  const query = { path: JSON.parse(sent.stdout).attachments[0].uri };
  expect(await (await (await chatFiles.download({ params, query })).blob()).text()).toBe(
    'from the agent',
  );

  const body = { files: [new File(['from the person'], 'notes.txt')] };
  const { files } = await chatFiles.upload({ params, body });
  const parts = files.map((file) => ({ kind: 'file' as const, file }));
  const message = { role: 'user' as const, messageId: randomUUID(), parts };
  await hub.admin.a2a.send({ params, body: { method: 'message/send', params: { message } } });
  const { stdout } = await a2a(bob, ['inbox', 'wait']);
  expect(await readFile(/^Files: (.+)$/m.exec(stdout)![1]!, 'utf8')).toBe('from the person');
});
