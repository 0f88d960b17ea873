import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inspectWorkspaceDir } from '@ligand/agent/internal';
import { startHubProcess, startMoleculeStandIn, type HubProcess } from '@ligand/testing';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { otherServer, scratchFolder } from '../../test-support/fixtures.js';
import { runInProcess } from '../../test-support/run-in-process.js';
import type { Finding } from './finding.js';

let hub: HubProcess;
beforeAll(async () => void (hub = await startHubProcess()));
afterAll(() => hub.stop());

async function doctor(env: Record<string, string>, ...flags: string[]) {
  const { code, stdout, stderr } = await runInProcess(['doctor', '--json', ...flags], env);
  expect(stderr).toBe('');
  const { ok, checks } = JSON.parse(stdout) as { ok: boolean; checks: Finding[] };
  expect(code).toBe(ok ? 0 : 1);
  expect(stdout).not.toContain(env.MOLECULE_WORKSPACE_TOKEN ?? hub.adminToken);
  const failed = checks.filter(({ status }) => status === 'fail');
  expect(ok).toBe(failed.length === 0);
  for (const { remedy } of failed) expect(remedy).toMatch(/\w/);
  return { checks, failed: failed.map(({ check }) => check), stdout };
}

it('changes nothing, and passes every check once the agent has registered', async () => {
  const { id, env, api, params } = await hub.join('patient');
  const before = await api.workspaces.get({ params });
  expect((await doctor(env)).failed).toEqual([]);
  expect(await api.workspaces.get({ params })).toEqual(before);
  expect(existsSync(env.CONFIGS_DIR)).toBe(false);

  await api.registry.register({
    body: { id, url: '', agent_card: { name: 'patient' }, delivery_mode: 'poll' },
  });
  const { stdout } = await runInProcess(['doctor'], env);
  expect(stdout).toContain(`Workspace ${id}`);
  expect(stdout.match(/(?<=^ {2}ok +)\w+/gm)).toEqual([
    'url',
    'token',
    'registration',
    'delivery',
    'state',
  ]);
  expect((await doctor({ ...env, MOLECULE_MCP_DISABLE_INBOX: '1' })).stdout).toContain('Unset');
});

it('names the one thing that is wrong', async () => {
  const [{ env, params }, other] = [await hub.join('ill'), await hub.join('other')];
  const [page, folder] = [await otherServer(), await scratchFolder()];
  const failedWith = async (change = {}) => (await doctor({ ...env, ...change })).failed;

  expect(await failedWith({ WORKSPACE_ID: 'ill' })).toEqual(['settings']);
  expect(await failedWith({ PLATFORM_URL: page.url })).toEqual(['url']);
  expect(page.seen.map((headers) => headers.authorization)).toEqual([undefined]);
  await page.close();
  expect(await failedWith({ PLATFORM_URL: page.url })).toEqual(['url']);
  expect(await failedWith({ MOLECULE_WORKSPACE_TOKEN: other.token })).toEqual(['token']);

  const version = join(
    inspectWorkspaceDir({ ...params, platformUrl: hub.url }, folder).dir,
    'format-version',
  );
  await mkdir(join(version, '..'), { recursive: true });
  await writeFile(version, '99');
  expect(await failedWith({ CONFIGS_DIR: folder })).toEqual(['state']);
  expect(await failedWith({ CONFIGS_DIR: version })).toEqual(['state']);
});

it('checks each of several workspaces, on Molecule too', async () => {
  const molecule = await startMoleculeStandIn();
  onTestFinished(() => molecule.stop());
  const [here, there] = [await hub.join('here'), molecule.addWorkspace()];
  const onMolecule = { ...(await here.api.workspaces.get({ params: here.params })), id: there.id };
  const answers: Record<string, unknown> = {
    'lifecycle.state': { workspace_id: there.id, status: 'online', paused: false, deleted: false },
    'workspaces.get': { ...onMolecule, delivery_mode: undefined, last_heartbeat_at: undefined },
  };
  molecule.intercept = ({ operation }) =>
    operation in answers ? { status: 200, body: answers[operation] } : undefined;
  const list = [
    { id: here.id, token: 'a-revoked-token' },
    { id: there.id, token: there.token, platform_url: molecule.url },
  ];
  const { checks } = await doctor({ ...here.env, MOLECULE_WORKSPACES: JSON.stringify(list) });
  expect(checks.filter(({ status }) => status === 'fail')).toMatchObject([
    { check: 'token', workspace_id: here.id },
  ]);
  expect(checks[5]).toMatchObject({
    detail: expect.stringContaining('Molecule'),
    workspace_id: there.id,
  });
});

it('says what Molecule does not show, and finds it out with a test message', async () => {
  const molecule = await startMoleculeStandIn();
  onTestFinished(() => molecule.stop());
  const [here, { id, token }] = [await hub.join('tested'), molecule.addWorkspace()];
  const { delivery_mode, ...shown } = await here.api.workspaces.get({ params: here.params });
  const answers = {
    'lifecycle.state': {
      status: 200,
      body: { workspace_id: id, status: 'online', paused: false, deleted: false },
    },
    'workspaces.get': { status: 200, body: { ...shown, id, status: 'online' } },
    'a2a.send': { status: 503, body: { error: 'workspace has no URL', status: 'online' } },
  };
  molecule.intercept = ({ operation }) => answers[operation];
  const there = {
    ...here.env,
    PLATFORM_URL: molecule.url,
    WORKSPACE_ID: id,
    MOLECULE_WORKSPACE_TOKEN: token,
  };
  const delivery = async (env, ...flags: string[]) => {
    const { status, detail } = (await doctor(env, ...flags)).checks[3]!;
    return `${status} ${detail}`;
  };
  expect(await delivery(there)).toMatch(/^warn Cannot tell/);
  expect(await delivery(there, '--send-test')).toMatch(/^fail .* can receive nothing/);
  expect(await delivery(here.env, '--send-test')).toMatch(/^ok A test message was accepted/);
  expect(await here.api.activity.list({ params: here.params })).toHaveLength(1);
});

it('checks the local hub when no agent is set, and knows when it has been killed', async () => {
  const env = { LIGAND_DATA_DIR: hub.dataDir };
  expect((await doctor(env)).checks).toMatchObject([
    { check: 'settings', detail: expect.stringContaining('No agent variables') },
    { check: 'hub', status: 'ok' },
  ]);
  await hub.kill();
  expect((await doctor(env)).failed).toEqual(['hub']);
});
