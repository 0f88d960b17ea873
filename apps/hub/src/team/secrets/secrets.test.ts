import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { platformContract } from '@ligand/contracts';
import { expect, onTestFinished, test } from 'vitest';
import { withDefaults } from '../../base/settings.js';
import { useHub } from '../../test-support/test-hub.js';
import { createCipher } from './cipher.js';
import { openVault } from './vault.js';

const secretsKey = 'the key that this file starts with';
const hub = await useHub({ secretsKey });
const { secrets, globalSecrets, workspaces } = platformContract;
const asAdmin = { token: hub.adminToken };

test('a workspace reads its own secrets over the global ones, and lists no value', async () => {
  const [{ api, params, token }, other] = [await hub.join('owner'), await hub.join('other')];
  await hub.admin.globalSecrets.set({ body: { key: 'B', value: 'plain-old' } });
  await hub.admin.globalSecrets.put({ body: { key: 'B', value: 'plain-global-b' } });
  await hub.admin.globalSecrets.adminSet({ body: { key: 'A', value: 'plain-global-a' } });
  await api.secrets.set({ params, body: { key: 'B', value: 'plain-own-b' } });
  await api.secrets.put({ params, body: { key: '__proto__', value: 'plain-ü\n' } });

  const listed = await api.secrets.list({ params });
  expect(listed.map(({ scope, key }) => `${scope} ${key}`)).toEqual([
    'workspace B',
    'workspace __proto__',
    'global A',
  ]);
  expect(await hub.admin.globalSecrets.adminList()).toMatchObject([{ key: 'A' }, { key: 'B' }]);
  const stored = await hub.whileStopped((db) => db.selectFrom('secrets').selectAll().execute());
  expect(stored).toHaveLength(4);
  expect(JSON.stringify([listed, stored, await hub.admin.globalSecrets.list()])).not.toMatch(
    'plain-',
  );

  const values = await hub.send(secrets.values, { token, params });
  expect(JSON.stringify(values.body)).toBe(
    '{"B":"plain-own-b","__proto__":"plain-ü\\n","A":"plain-global-a"}',
  );
  expect(values.headers.get('cache-control')).toBe('no-store');
  for (const stranger of [other.token, hub.adminToken])
    expect((await hub.send(secrets.values, { token: stranger, params })).status).toBe(401);

  const named = (key: string) => ({ params: { ...params, key } });
  await api.secrets.remove(named('B'));
  expect((await hub.send(secrets.remove, { token, ...named('B') })).status).toBe(404);
  expect((await api.secrets.values({ params }))['B']).toBe('plain-global-b');
  await hub.admin.globalSecrets.remove({ params: { key: 'A' } });
  await hub.admin.globalSecrets.adminRemove({ params: { key: 'B' } });
  expect((await hub.send(globalSecrets.remove, { ...asAdmin, ...named('B') })).status).toBe(404);
});

test('a refusal never quotes the value', async () => {
  for (const [body, status] of [
    ['{"key":"A","value":plain-text}', 400],
    [{ key: 'A', value: ['plain-text'] }, 400],
    [{ key: '..', value: 'plain-text' }, 400],
    [{ key: 'k'.repeat(1025), value: 'plain-text' }, 400],
    [{ key: 'A', value: 'plain-text'.repeat(20_000) }, 413],
  ] as const) {
    const answer = await hub.send(globalSecrets.set, { ...asAdmin, body });
    expect(answer.status).toBe(status);
    expect(JSON.stringify(answer.body)).not.toMatch('plain');
  }
});

test('a workspace is created with its secrets and model, or not at all', async () => {
  const given = JSON.parse('{"__proto__":"x","___proto__":"y"}') as Record<string, string>;
  const params = await hub.admin.workspaces
    .create({ body: { name: 'seeded', model: 'first', secrets: given } })
    .then(({ id }) => ({ id }));
  const keys = async () => (await hub.admin.secrets.list({ params })).map(({ key }) => key);
  const model = () => hub.admin.secrets.getModel({ params });
  expect(await keys()).toEqual(['MODEL_PROVIDER', '___proto__', '__proto__']);
  expect(await model()).toEqual({ model: 'first', source: 'workspace_secrets' });
  await hub.admin.secrets.setModel({ params, body: { model: 'second' } });
  expect((await model()).model).toBe('second');
  expect(await hub.admin.secrets.setModel({ params, body: {} })).toEqual({ status: 'cleared' });
  expect(await model()).toEqual({ model: '', source: 'default' });
  expect(await keys()).not.toContain('MODEL_PROVIDER');

  const body = { name: 'half-made', secrets: { A: 'x', '': 'y' } };
  expect((await hub.send(workspaces.create, { ...asAdmin, body })).status).toBe(400);
  expect((await hub.admin.workspaces.list()).map(({ name }) => name)).not.toContain(body.name);
});

test('a hub with another key says so and writes nothing, until the old key is given up', async () => {
  const { api, params, token } = await hub.join('restored');
  const set = (value: string) =>
    hub.send(secrets.set, { token, params, body: { key: 'A', value } });
  await set('before');
  const logged: string[] = [];
  const logger = { error: (message: string) => void logged.push(message) };
  const otherKey = { secretsKey: 'another key, which is also long enough', logger };

  await hub.restart(otherKey);
  expect(logged).toEqual([expect.stringContaining('SECRETS_ENCRYPTION_KEY')]);
  expect(await set('refused')).toMatchObject({ status: 409, body: { code: 'wrong_secrets_key' } });
  expect(await hub.send(secrets.values, { token, params })).toMatchObject({
    status: 500,
    body: { code: 'wrong_secrets_key', failed_keys: ['A'] },
  });

  await hub.restart({ ...otherKey, lostSecretsKeyId: createCipher(secretsKey).keyId });
  await set('after');
  expect(await api.secrets.values({ params })).toEqual({ A: 'after' });
});

test('without a setting the key is made once, for its owner only; a short one is refused', async () => {
  const dataDir = await mkdtemp(join(tmpdir(), 'ligand-vault-'));
  onTestFinished(() => rm(dataDir, { recursive: true }));
  await hub.whileStopped(async (db) => {
    await db.deleteFrom('vault_key').execute();
    const open = (secretsKey?: string) =>
      openVault(db, withDefaults({ dataDir, secretsKey }), console);
    const sealed = await (await open()).seal(db, 'value', ['test']);
    const file = join(dataDir, 'secrets-key');
    expect((await stat(file)).mode & 0o777).toBe(0o600);
    expect((await open()).open(sealed, ['test'])).toBe('value');
    expect((await open((await readFile(file, 'utf8')).trim())).open(sealed, ['test'])).toBe(
      'value',
    );
    await expect(open('short')).rejects.toThrow('shorter than 32');
    await db.deleteFrom('vault_key').execute();
  });
});
