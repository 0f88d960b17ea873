import { randomUUID } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { startHub } from '@ligand/hub';
import { accessHub, runProgram } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { preparedFolder, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';

const secret = { AUDIT_LEDGER_SALT: 'secret' };
const verify = (env: NodeJS.ProcessEnv, ...more: string[]) =>
  runInProcess(['audit', 'verify', '--agent-id', 'a1', ...more], env);

it('checks a chain of several pages on a hub', async () => {
  const dataDir = await preparedFolder();
  const hub = await startHub({ port: 0, dataDir, auditSecret: 'secret' });
  onTestFinished(() => hub.close());
  const { api, params, env } = await accessHub(hub).join('writer');
  const own = { ...env, ...secret, LIGAND_DATA_DIR: dataDir };
  expect(await verify(own)).toMatchObject({
    code: 0,
    stdout: 'No audit events for the agent "a1".\n',
  });
  const event = () => ({ id: randomUUID(), session_id: 's', operation: 'llm_call' }) as const;
  for (let batch = 0; batch < 6; batch++) {
    const events = Array.from({ length: 90 }, event);
    await api.audit.append({ params, body: { agent_id: 'a1', events } });
  }

  const { code, stdout } = await verify(secret, '--data', dataDir);
  expect([code, stdout.split('\n')[0]]).toEqual([0, 'CHAIN VALID (540 events)']);
  expect((await verify(own, '--expect', /[0-9a-f]{64}/.exec(stdout)?.[0] ?? '')).code).toBe(0);
  expect((await verify(own, '--expect', 'f'.repeat(64))).code).toBe(1);
  const wrongKey = await verify({ ...own, AUDIT_LEDGER_SALT: 'other' });
  expect(wrongKey.code).toBe(1);
  expect(wrongKey.stdout).toMatch(/^CHAIN BROKEN at event \S+: its hmac/);
  expect((await verify({ ...own, MOLECULE_WORKSPACE_TOKEN: 'wrong' })).code).toBe(2);
  await hub.close();
  expect((await verify(secret, '--data', dataDir)).code).toBe(3);
});

it('exits 2 without the secret', async () => {
  const { code, stderr } = await verify({});
  expect(code).toBe(2);
  expect(stderr).toContain('AUDIT_LEDGER_SALT is not set');
});

it('exits 2 for a path, and creates no database there', async () => {
  const folder = await scratchFolder();
  expect((await verify(secret, '--db', join(folder, 'ledgr.db'))).code).toBe(2);
  expect(await readdir(folder)).toEqual([]);
});

it('exits 2 for a missing flag', async () => {
  expect((await runProgram('ligand', ['audit', 'verify'])).code).toBe(2);
});
