import { exec } from 'node:child_process';
import { readFile, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { accessHub, startProgram } from '@ligand/testing';
import { expect, it, onTestFinished } from 'vitest';
import { preparedFolder, scratchFolder } from '../../test-support/fixtures.js';
import { hostServer, printedServer } from '../../test-support/mcp-host.js';
import { readPeers, unwrap } from './demo-agent.js';

const count = (text: string, part: string) => text.split(part).length - 1;

async function startDemo(dataDir: string) {
  const args = ['demo', '--port', '0', '--data', dataDir];
  const demo = startProgram('ligand', args, { cwd: dirname(dataDir) });
  onTestFinished(async () => void (await demo.stop('SIGKILL')));
  await demo.printed(/Ctrl-C stops it/);
  const [url] = await demo.printed(/http:\S+/);
  const adminToken = (await readFile(join(dataDir, 'admin-token'), 'utf8')).trim();
  return { demo, hub: accessHub({ url, adminToken, dataDir }) };
}

it('works for an agent added as it says, and starts again with the same team', async () => {
  const home = await scratchFolder();
  const dataDir = join(home, "the team's data");
  await symlink(await preparedFolder(), dataDir);
  await writeFile(join(home, 'README.md'), '# Bees\n\nBees make honey.');
  const first = await startDemo(dataDir);
  expect(first.demo.output.stdout).toContain('replies through a2a: Bees make honey.');
  const [command] = await first.demo.printed(/^ {2}\S.* join my-agent .*$/m);
  const { stdout } = await promisify(exec)(command, { env: { PATH: '' }, cwd: home });

  const call = await hostServer(printedServer(stdout), home);
  const peers = readPeers(await call('list_peers'));
  const ask = async (name: string, task: string) => {
    const workspace_id = peers.find((peer) => peer.name === name)!.id;
    return unwrap(await call('delegate_task', { workspace_id, task }));
  };
  const counted = '3 words in 1 sentence. Most used: tea (2), more (1).';
  expect(await ask('demo-counter', 'Tea, more tea.')).toBe(counted);
  const review = `Review: ${counted} In short: Tea, more tea.`;
  expect(await ask('demo-lead', 'Tea, more tea.')).toBe(review);
  expect(await call('recall_memory', { query: 'tea' })).toContain(`[TEAM] ${review}`);
  // As in a folder of version 0.1.
  await first.hub.admin.workspaces.update({
    params: { id: peers.find(({ name }) => name === 'demo-counter')!.id },
    body: { role: 'Send only a text: counts its words and sentences' },
  });
  expect(await first.demo.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' });

  const second = await startDemo(dataDir);
  const team = await second.hub.admin.workspaces.list();
  const names = team.map(({ name }) => name);
  expect(names).toEqual(['demo-lead', 'demo-counter', 'demo-summariser', 'my-agent']);
  const params = { id: team[0]!.id };
  expect(await second.hub.admin.memories.search({ params })).toHaveLength(2);
  expect((await second.hub.admin.tokens.list({ params })).count).toBe(1);
  const again = await second.demo.stop('SIGINT');
  expect(count(again.stdout, ' replies through ')).toBe(2);
  expect(again.stdout).not.toContain('reply_to_message');
});
