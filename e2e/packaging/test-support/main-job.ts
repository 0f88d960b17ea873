import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished } from 'vitest';
import { binIn, copyExamples, run } from './install.js';

interface Server {
  command: string;
  args: string[];
  env: Record<string, string>;
}

const envIn = (project: string) => ({
  PATH: process.env.PATH,
  HOME: project,
  LIGAND_DATA_DIR: join(project, 'hub data'),
});

/** Starts the installed hub, and resolves to its address. */
function startHub(project: string) {
  const hub = spawn(binIn(project, 'ligand'), ['hub', '--port', '0'], { env: envIn(project) });
  const ended = once(hub, 'close');
  onTestFinished(async () => {
    hub.kill();
    await ended;
  });
  return new Promise<string>((resolve, reject) => {
    let output = '';
    for (const stream of [hub.stdout, hub.stderr]) {
      stream.on('data', (text) => {
        const url = /http:\S+(?=\n)/.exec((output += text));
        if (url) resolve(new URL(url[0]).origin);
      });
    }
    ended.then(() => reject(new Error(`The hub ended:\n${output}`)), reject);
  });
}

async function joinHub(project: string, name: string) {
  const args = ['join', name, '--json'];
  const joined = JSON.parse(await run(project, binIn(project, 'ligand'), args, envIn(project)));
  return { id: joined.id, server: Object.values<Server>(joined.mcpServers)[0]! };
}

async function host(project: string, server: Server) {
  const client = new Client({ name: 'test-host', version: '1' });
  const env = { HOME: project, ...server.env };
  await client.connect(new StdioClientTransport({ ...server, env, stderr: 'ignore' }));
  onTestFinished(() => client.close());
  return async (name: string, args = {}) => {
    const { content } = await client.callTool({ name, arguments: args });
    return (content as { text: string }[])[0]!.text;
  };
}

/** With only what the project has installed: a hub, its console, and two agents that work together. */
export async function runMainJob(project: string, { withOwnTool = false } = {}) {
  if (withOwnTool) await copyExamples(project, ['manual/count-peers.ts']);
  const args = withOwnTool ? ['--extra-tools', join(project, 'manual/count-peers.js')] : [];
  const url = await startHub(project);
  const page = await fetch(url);
  const script = /<script[^>]* src="([^"]+)"/.exec(await page.text())![1]!;
  expect(await (await fetch(new URL(script, page.url))).text()).toContain('createElement');

  const [lead, worker] = await Promise.all([joinHub(project, 'lead'), joinHub(project, 'worker')]);
  expect(lead.server.args[0]).toContain(join(project, 'node_modules'));
  // One starts as `ligand join` says, and the other by the command's name.
  const [asLead, asWorker] = await Promise.all([
    host(project, lead.server),
    host(project, { ...worker.server, command: binIn(project, 'molecule-mcp'), args }),
  ]);
  await expect.poll(() => asLead('list_peers')).toContain(`${worker.id}, status: online`);
  if (withOwnTool) expect(await asWorker('count_peers')).toBe('You have 1 peers.');

  const answer = asLead('delegate_task', { workspace_id: worker.id, task: 'What is 6 x 7?' });
  const message = JSON.parse(await asWorker('wait_for_message', { timeout_secs: 50 }));
  expect(message).toMatchObject({ text: 'What is 6 x 7?', peer_id: lead.id });
  await asWorker('reply_to_message', { activity_id: message.activity_id, text: 'Forty-two' });
  expect(await answer).toContain('Forty-two');
}
