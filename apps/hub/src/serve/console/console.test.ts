import { createClient } from '@ligand/client';
import { platformContract } from '@ligand/contracts';
import { expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const newCode = async () => (await hub.admin.console.createCode()).auth_token;
const redeem = (code: string) => hub.send(platformContract.console.signIn, { body: { code } });
const clientOf = (token: string) => createClient({ baseUrl: hub.url, token });
const signIn = async () => clientOf((await redeem(await newCode())).body.auth_token);
const refused = { status: 401 };

test('a code is no token, and gives one of its bearers a session with admin rights', async () => {
  const code = await newCode();
  await expect(clientOf(code).workspaces.list()).rejects.toMatchObject(refused);
  const answers = await Promise.all([redeem(code), redeem(code), redeem(code)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 410, 410]);
  const token = answers.find(({ status }) => status === 201)!.body.auth_token;
  expect(await clientOf(token).workspaces.list()).toEqual([]);
  expect((await redeem(token)).status).toBe(410);
});

test('signing out ends one session, and signing all out ends the rest and the codes', async () => {
  const [one, other, code] = [await signIn(), await signIn(), await newCode()];
  expect(await hub.admin.console.signOut()).toEqual({ revoked: 0 });
  expect(await one.console.signOut()).toEqual({ revoked: 1 });
  await expect(one.workspaces.list()).rejects.toMatchObject(refused);
  expect(await other.console.launcher()).toEqual({ command: 'molecule-mcp', args: [] });

  await hub.admin.console.signOutAll();
  await expect(other.workspaces.list()).rejects.toMatchObject(refused);
  expect((await redeem(code)).status).toBe(410);
});

test('a stream ends with its session', async () => {
  const session = await signIn();
  const events = session.streams.team({ onOpen: () => void session.console.signOut() });
  await expect(events[Symbol.asyncIterator]().next()).rejects.toMatchObject(refused);
});

test('codes and sessions are stored as hashes, and expire', async () => {
  const [session, code] = [await signIn(), await newCode()];
  const rows = await hub.whileStopped((db) =>
    db
      .updateTable('console_passes')
      .set({ expires_at: '2020-01-01T00:00:00Z' })
      .returningAll()
      .execute(),
  );
  expect(rows.map(({ hash }) => hash)).toEqual(
    Array(2).fill(expect.stringMatching(/^[\da-f]{64}$/)),
  );
  await expect(session.workspaces.list()).rejects.toMatchObject(refused);
  expect((await redeem(code)).status).toBe(410);
});

test('a hub that runs from source says how to get the page', async () => {
  const response = await fetch(hub.url);
  expect(response.status).toBe(404);
  expect((await response.json()).hint).toContain('npm run build');
});
