import { expect, test } from 'vitest';
import { LocalBus } from '../../base/cluster/bus.js';
import { createActivityLog } from '../../messaging/activity/log.js';
import { createWakeups } from '../../messaging/activity/wakeups.js';
import { useMemoryServices } from '../../test-support/test-memory-service.js';
import { findingsIn, scanMemories } from './scan.js';

const services = await useMemoryServices();

test.each([
  [`use sk-${'a1'.repeat(12)}`, ['a model API key']],
  [`ghp_${'x'.repeat(36)} for änne@example.org`, ['a GitHub token', 'an e-mail address']],
  ['send Bearer abc123', ['a secret']],
  [`The image is sha256:${'a1'.repeat(32)}`, []],
  ['clone git@example.org:team/app, install zod@4.1.0, ask-the-lead', []],
  ['[REDACTED:API_KEY] and [REDACTED:BEARER_TOKEN]', []],
])('finds in "%s": %j', (text, kinds) => {
  expect(findingsIn(text)).toEqual(kinds);
});

test('a finding in a GLOBAL memory is reported once among several hubs, without its text', async () => {
  const { db } = services;
  const [memory, root] = [await services.open(), await services.add('root')];
  const content = 'write to ops@example.org, password: correct-horse';
  const { id } = await memory.commitScoped(root, { content, scope: 'GLOBAL' });
  await memory.commitScoped(root, { content, scope: 'LOCAL' });
  await memory.commitScoped(root, { content: 'harmless', scope: 'GLOBAL' });
  const logged: string[] = [];
  const scan = () =>
    scanMemories({
      db,
      memory,
      activity: createActivityLog(db, createWakeups(new LocalBus(console)), {
        emit: () => undefined,
      }),
      logger: { error: (message) => void logged.push(message) },
      stopping: new AbortController().signal,
    });

  await Promise.all([scan(), scan()]);
  await scan();
  const rows = await db
    .selectFrom('activity')
    .selectAll()
    .where('method', '=', 'memory_scan')
    .orderBy('seq')
    .execute();
  expect(rows).toMatchObject([
    { workspace_id: root, request_body: { memory_id: id, kind: 'a password' } },
    { workspace_id: root, request_body: { memory_id: id, kind: 'an e-mail address' } },
  ]);
  expect(logged.sort()).toEqual(rows.map(({ summary }) => summary));
  expect(JSON.stringify(rows)).not.toMatch(/ops@|horse/);
});
