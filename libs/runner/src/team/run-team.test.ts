import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { acpAgentCommand, heardByAcpAgent, startHub } from '@ligand/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import * as fixtures from '../test-support/fixtures.js';
import { runTeam, type RunningMember, type RunTeamOptions } from './run-team.js';
import { readTeamFile } from './team-file.js';
import { prepareWorkFolder } from './work-folder.js';

const { answerTo, give, isAlive, PATH, recordingLogger, scratchFolder, soon } = fixtures;
const hub = await startHub();
afterAll(() => hub.stop());
const { admin } = hub;
const ask = async (id: string, text: string) => answerTo(admin, await give(admin, id, text));
const named = async (prefix: string) =>
  (await admin.workspaces.list()).filter(({ name }) => name.startsWith(prefix));

async function up(dir: string, file: object, options: Partial<RunTeamOptions> = {}) {
  writeFileSync(join(dir, 'team.yaml'), JSON.stringify(file));
  const team = await readTeamFile(join(dir, 'team.yaml'));
  const [ending, logger] = [new AbortController(), recordingLogger()];
  let running: Promise<void>;
  const members = await new Promise<readonly RunningMember[]>((onReady, reject) => {
    running = runTeam(team, {
      ...{ platformUrl: hub.url, adminToken: hub.adminToken, stateDir: join(dir, 'state') },
      ...{ env: { PATH, HOME: dir }, signal: ending.signal, pollIntervalMs: 50 },
      ...{ logger, onReady, ...options },
    }).catch(reject);
  });
  const stop = () => (ending.abort(), running);
  onTestFinished(stop);
  return { members: members as [RunningMember, ...RunningMember[]], logger, stop };
}

test('a second run updates the team, from this machine or another, and makes no second one', async () => {
  const [here, there] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(here, 'lead'));
  writeFileSync(join(here, 'lead', 'notes.md'), 'Notes');
  writeFileSync(join(here, 'lead', '.env'), 'KEY=1');
  const file = (lead: object, children: object[]) => ({
    name: 'Shop',
    defaults: { runtime: 'exec', command: 'pwd' },
    workspaces: [{ name: 'shop-lead', ...lead, children }],
  });
  const schedules = [{ cron_expr: '0 9 * * 1', prompt_file: 'notes.md' }];
  const first = await up(
    here,
    file({ files_dir: 'lead', schedules }, [
      { name: 'shop-a' },
      { name: 'shop-b' },
      { name: 'shop-c' },
    ]),
  );
  const [{ id, cwd }] = first.members;
  const params = { id };
  expect(await ask(id, 'where?')).toBe(join(here, '.ligand/shop/folders/shop-lead'));
  expect(cwd).toBe(join(here, '.ligand/shop/folders/shop-lead'));
  expect((await admin.files.list({ params })).map(({ path }) => path)).toEqual(['notes.md']);
  expect(await admin.schedules.list({ params })).toMatchObject([{ prompt: 'Notes' }]);

  const changed = file({ role: 'Leads', budget_limit: 500 }, [
    { name: 'shop-a', children: [{ name: 'shop-b', token_limit: 9 }] },
  ]);
  await expect(up(here, changed)).rejects.toMatchObject({ code: 'already_running' });
  await first.stop();
  const second = await up(there, changed, { only: ['SHOP-B'] });
  const [lead, a, b, c, ...others] = await named('shop-');
  expect([lead, b?.parent_id, c?.name, others]).toEqual([
    expect.objectContaining({ id, role: 'Leads', budget_limit: 500, runtime: 'exec' }),
    ...[a?.id, 'shop-c', []],
  ]);
  expect(await admin.schedules.list({ params })).toEqual([]);
  expect(second.members).toMatchObject([{ id: b?.id }]);
  expect(second.logger.lines.join()).toContain('shop-c has left the file');
  expect(await ask(b!.id, 'where?')).toContain(there);

  const namesake = await up(here, { ...file({}, []), name: 'Another shop' });
  expect(namesake.members[0].id).not.toBe(id);
  await expect(up(here, changed, { only: ['nobody'] })).rejects.toThrow('no member "nobody"');
});

test('pause, resume and removal act on the process, and an added agent starts by itself', async () => {
  const dir = scratchFolder();
  // A built-in runtime whose command is the scripted agent, as a sandbox would wrap the real one.
  const defaults = { runtime: 'opencode', command: acpAgentCommand };
  const team = await up(dir, { name: 'Live', defaults, workspaces: [{ name: 'live-lead' }] });
  const [{ id, cwd }] = team.members;
  const job = await give(admin, id, '@hang');
  await soon(() => heardByAcpAgent(cwd)).toHaveLength(2);
  const { pid, command } = heardByAcpAgent(cwd)[1]!;
  await admin.lifecycle.pause({ params: { id } });
  await soon(() => isAlive(pid) || isAlive(command)).toBe(false);
  await admin.lifecycle.resume({ params: { id } });
  expect(await answerTo(admin, job)).toBe('carried on');

  const add = (name: string, runtime: string) =>
    admin.workspaces.create({ body: { name, runtime, parent_id: id, workspace_dir: '/tmp' } });
  const [other, added] = [await add('live-other', 'exec'), await add('live-added', 'opencode')];
  expect(await ask(added.id, '@say here')).toBe('here');
  const [heard] = heardByAcpAgent(
    join(dir, `.ligand/live/folders/live-added-${added.id.slice(0, 8)}`),
  );
  expect(await admin.workspaces.get({ params: other })).toMatchObject({ status: 'provisioning' });
  expect(isAlive(heard?.pid)).toBe(true);
  await admin.workspaces.remove({ params: added });
  await soon(() => isAlive(heard?.pid)).toBe(false);
});

test('a worktree has its own branch, and its work is there the next time', async () => {
  const dir = scratchFolder();
  const env = { PATH, HOME: dir };
  const git = (cwd: string, ...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd,
      env,
    })
      .toString()
      .trim();
  const prepare = () =>
    prepareWorkFolder({ name: 'Shop', dir }, { name: 'Coder', worktree: true }, env);
  await expect(prepare()).rejects.toThrow(/Coder has no folder.*not a git repository/);
  git(dir, 'init', '-q');
  git(dir, 'commit', '--allow-empty', '-m', 'First');

  const folder = await prepare();
  expect(git(folder, 'branch', '--show-current')).toBe('ligand/shop/coder');
  writeFileSync(join(folder, 'work.txt'), 'draft');
  expect(readFileSync(join(await prepare(), 'work.txt'), 'utf8')).toBe('draft');
  expect(git(dir, 'status', '--porcelain')).toBe('');
  git(folder, 'add', '.');
  git(folder, 'commit', '-m', 'Work');
  rmSync(join(dir, '.ligand'), { recursive: true });
  expect(readFileSync(join(await prepare(), 'work.txt'), 'utf8')).toBe('draft');
});
