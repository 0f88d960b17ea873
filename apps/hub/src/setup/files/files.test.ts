import { randomUUID } from 'node:crypto';
import { platformContract } from '@ligand/contracts';
import type { TestWorkspace } from '@ligand/testing';
import { describe, expect, test } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';
import { checkTree, type Files } from './check.js';

const hub = await useHub();
const { admin } = hub;

const write = ({ token, params }: TestWorkspace, files: Files) =>
  hub.send(platformContract.files.writeMany, { token, params, body: { files } });
const read = async (id: string, path: string) =>
  (await admin.files.read({ params: { id, path } })).content;
const paths = async ({ api, params }: TestWorkspace, query = {}) =>
  (await api.files.list({ params, query })).map(({ path, dir }) => (dir ? `${path}/` : path));
const refused = (status: number) => ({ status });

describe('files', () => {
  test('come back byte for byte, to their own workspace only', async () => {
    const [{ api, id }, other] = [await hub.join('a'), await hub.join('b')];
    const params = { id, path: 'notes/ü 100%?#.md' };
    for (const content of ['\uFEFF \r\n\0 😀 \\x41\n\n', '']) {
      await api.files.write({ params, body: { content } });
      const size = Buffer.byteLength(content);
      expect(await api.files.read({ params })).toEqual({ path: params.path, content, size });
    }
    await expect(read(other.id, params.path)).rejects.toMatchObject(refused(404));
    await expect(api.files.read({ params, query: { root: '/home' } })).rejects.toMatchObject(
      refused(404),
    );
    await expect(api.files.remove({ params: { id, path: 'notes' } })).rejects.toMatchObject(
      refused(409),
    );
    await api.files.remove({ params });
    await expect(read(id, params.path)).rejects.toMatchObject(refused(404));
  });

  test('are listed by folder and depth', async () => {
    const agent = await hub.join('a');
    await write(agent, { 'a.md': 'é', './s//x/SKILL.md': '', 's/.git/HEAD': '', 'sx/y': '' });
    expect(await paths(agent)).toEqual(['a.md', 's/', 'sx/']);
    expect(await paths(agent, { depth: 2 })).toEqual(['a.md', 's/', 's/x/', 'sx/', 'sx/y']);
    expect(await paths(agent, { path: 's/', depth: 5 })).toEqual(['x/', 'x/SKILL.md']);
    expect(await paths(agent, { root: '/workspace' })).toEqual([]);
    expect(await agent.api.files.list({ params: agent.params })).toContainEqual({
      path: 'a.md',
      size: 2,
      dir: false,
    });
  });

  test.each<[Files, number]>([
    [{ 'kept/inner': '' }, 409],
    [{ 'a\0b': '' }, 400],
    [{ './new': '' }, 400],
    [{ half: '\ud83d' }, 400],
    [{ ['x'.repeat(1025)]: '' }, 400],
  ])('are not written at all when one is bad (%#)', async (bad, status) => {
    const agent = await hub.join('a');
    await write(agent, { kept: 'old' });
    expect(await write(agent, { kept: 'changed', new: '', ...bad })).toMatchObject({ status });
    expect([await paths(agent), await read(agent.id, 'kept')]).toEqual([['kept'], 'old']);
  });

  test('are limited in number and size', () => {
    const many = new Map(Array.from({ length: 2001 }, (_, at) => [`f${at}`, 0]));
    for (const sizes of [many, new Map([['big', 32 * 1024 * 1024 + 1]])])
      expect(() => checkTree(sizes)).toThrow('at most 2000 files and 32 MiB');
  });

  test('are shared down the tree, but not up', async () => {
    const lead = await hub.join('lead');
    const child = await hub.join('child', { parent_id: lead.id });
    const config = 'shared_context: [./plan.md, missing.md, constructor]';
    await write(lead, { 'config.yaml': config, 'plan.md': 'plan', 'private.md': 'no' });
    await write(child, { 'config.yaml': 'shared_context: own.md', 'own.md': 'own' });
    const shared = ({ api, params }: TestWorkspace) => api.files.sharedContext({ params });
    const plan = { path: 'plan.md', content: 'plan' };
    expect(await shared(child)).toEqual([plan, { path: 'own.md', content: 'own' }]);
    expect(await shared(lead)).toEqual([plan]);
    await write(lead, { 'config.yaml': 'a: [' });
    await expect(shared(child)).rejects.toThrow('config.yaml of "lead"');
  });
});

test('config merges top-level keys, loses no concurrent patch and has a limit', async () => {
  const { api, params } = await hub.join('a');
  const patch = (body: Record<string, unknown>) => api.config.update({ params, body });
  expect(await api.config.get({ params })).toEqual({ data: {} });
  await patch({ a: { x: 1 }, b: 1 });
  await Promise.all([{ a: { y: 2 } }, { b: null }, { c: 3 }].map(patch));
  expect((await api.config.get({ params })).data).toEqual({ a: { y: 2 }, b: null, c: 3 });
  const big = 'x'.repeat(250_000);
  for (const key of 'abcd') await patch({ [key]: big });
  await expect(patch({ e: big })).rejects.toMatchObject(refused(413));
});

test('an unknown workspace is a 404', async () => {
  const { files, config, teams, lifecycle } = platformContract;
  const params = { id: randomUUID(), path: 'a' };
  for (const route of [files, config, teams, { restart: lifecycle.restart }].flatMap(
    Object.values,
  )) {
    const body = route.method === 'GET' ? undefined : { files: {} };
    expect(await hub.send(route, { token: hub.adminToken, params, body })).toMatchObject(
      refused(404),
    );
  }
});

describe('templates', () => {
  const add = (name: string, files: Files) =>
    hub.send(platformContract.templates.import, { token: hub.adminToken, body: { name, files } });

  test('get an id and a config.yaml, once', async () => {
    const files = { 'prompt.md': '', 'skills/review/SKILL.md': '' };
    expect((await add('My: "Helper"', files)).body).toMatchObject({ id: 'my-helper' });
    expect(await add('my helper', {})).toMatchObject({ status: 409, body: { id: 'my-helper' } });
    for (const text of ['a: [', '- a', 'tier: 99999999999'])
      expect(await add('bad', { 'config.yaml': text })).toMatchObject(refused(400));
    expect(await admin.templates.list()).toMatchObject([
      { id: 'my-helper', name: 'My: "Helper"', tier: 3, skills: ['review'], skill_count: 1 },
    ]);
  });

  test('give a new workspace its files and defaults, and a restart applies them again', async () => {
    await add('coder', {
      'config.yaml': 'tier: 2\nruntime: claude-code\nmodel: m1',
      'p.md': 'a\0',
    });
    const { id } = await admin.workspaces.create({
      body: { name: 'c', template: 'coder', model: 'm2' },
    });
    const params = { id };
    expect(await admin.workspaces.get({ params })).toMatchObject({
      tier: 2,
      runtime: 'claude-code',
    });
    await admin.files.writeMany({ params, body: { files: { 'p.md': 'edited', mine: 'kept' } } });
    const restarted = await admin.lifecycle.restart({ params, body: { apply_template: true } });
    expect(restarted.config_dir).toBe('coder');
    expect([await read(id, 'p.md'), await read(id, 'mine')]).toEqual(['a\0', 'kept']);
    await expect(hub.join('x', { template: 'nope' })).rejects.toMatchObject(refused(400));
  });
});

test('a restart waits for the next heartbeat, and refuses what the hub cannot do', async () => {
  const lead = await hub.join('lead');
  const { api, params, id } = await hub.join('a', { parent_id: lead.id });
  const beat = () => api.registry.heartbeat({ body: { workspace_id: id, active_tasks: 2 } });
  const restart = (body = {}) => admin.lifecycle.restart({ params, body });
  const state = () => admin.workspaces.get({ params });
  await beat();
  for (const body of [{ reset: true }, { rebuild_config: true }, { template: 'nope' }])
    await expect(restart(body)).rejects.toMatchObject(refused(400));
  expect(await state()).toMatchObject({ status: 'online', active_tasks: 2 });
  const bare = await hub.send(platformContract.lifecycle.restart, {
    token: hub.adminToken,
    params,
  });
  expect(bare.body).toEqual({
    status: 'provisioning',
    config_dir: 'existing-volume',
    reset_session: false,
  });
  expect(await state()).toMatchObject({ status: 'provisioning', active_tasks: 0 });
  await beat();
  expect(await state()).toMatchObject({ status: 'online' });
  await admin.lifecycle.pause({ params: lead.params });
  await expect(restart()).rejects.toMatchObject(refused(409));
});

test('collapse hides a team and expand shows it again', async () => {
  const { api, params } = await hub.join('lead');
  const { id } = await hub.join('child', { parent_id: params.id });
  expect(await api.teams.collapse({ params })).toEqual({ status: 'collapsed', removed: [] });
  expect(await admin.workspaces.get({ params })).toMatchObject({ collapsed: true });
  expect((await api.teams.expand({ params })).children).toEqual([{ id, name: 'child', role: '' }]);
  expect(await admin.workspaces.get({ params })).toMatchObject({ collapsed: false });
});
