// Usage: node record.js CHECKOUT
// Puts a built checkout of a release to use, and packs what it stored as VERSION.tar.br beside this
// file. A recording never changes: the tests open it to show that released data keeps opening.
import { File } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync, constants } from 'node:zlib';
import { create } from 'tar';

const checkout = resolve(process.argv[2]);
const load = (folder, entry = 'index') =>
  import(pathToFileURL(join(checkout, folder, `dist/js/${entry}.js`)).href);
const { createAgent } = await load('libs/agent');
const { createClient } = await load('libs/client');
const { messageSend } = await load('libs/contracts');
const { backUpHub, startHub } = await load('apps/hub');
const { openPostgresStore } = await load('libs/memory', 'postgres');

const out = fs.mkdtempSync(join(tmpdir(), 'ligand-release-'));
const settings = { dataDir: join(out, 'hub'), port: 0, allowPrivateUrls: true };
const hub = await startHub(settings);
const admin = createClient({ baseUrl: hub.url, token: hub.adminToken });

async function member(name, parent_id) {
  const body = { name, parent_id, external: true };
  const { id, connection } = await admin.workspaces.create({ body });
  const token = connection.auth_token;
  const api = createClient({ baseUrl: hub.url, token, workspaceId: id });
  return { id, token, api, params: { id } };
}
const lead = await member('lead');
const coder = await member('coder', lead.id);
const pusher = await member('pusher', lead.id);
const say = ({ params }, text) =>
  lead.api.a2a.send({ params, body: messageSend({ text, messageId: text }) });

// The state folder holds one popped message and one unread. A third is only on the hub.
const stateDir = join(out, 'agent');
const agent = createAgent({
  platformUrl: hub.url,
  workspaceId: coder.id,
  token: coder.token,
  stateDir,
});
await say(coder, 'popped');
await say(coder, 'fetched 日本 😀');
const [popped] = await agent.inbox.peek(10);
await agent.inbox.pop(popped.activity_id);
await agent.stop();
await say(coder, 'not fetched');

const { params, api } = lead;
const task = { target_id: coder.id, task: 'Run the tests' };
const { delegation_id: delegationId } = await api.delegations.create({ params, body: task });
await api.memories.commit({ params, body: { content: 'Otters hold hands', scope: 'TEAM' } });
await api.keyValues.set({ params, body: { key: 'cursor', value: 7 } });
await admin.secrets.set({ params, body: { key: 'API_KEY', value: 'hush' } });
await admin.files.write({ params: { ...params, path: 'notes.md' }, body: { content: '# Notes' } });
await admin.budget.update({ params, body: { budget_limit: 500 } });
await api.approvals.create({ params, body: { action: 'Deploy' } });
const schedule = { name: 'leap day', cron_expr: '0 9 29 2 *', prompt: 'Leap', enabled: false };
await admin.schedules.create({ params, body: schedule });
const { files } = await admin.chatFiles.upload({
  params,
  body: { files: [new File(['attached'], 'report.txt')] },
});

// An agent that hangs up leaves its message in the job queue.
const server = createServer((_, response) => response.destroy()).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${server.address().port}/a2a`;
await pusher.api.registry.register({
  body: { id: pusher.id, url, agent_card: { name: 'pusher' } },
});
await say(pusher, 'queued');
await hub.close();
server.close();
await backUpHub(join(out, 'hub.backup'), settings);

const store = await openPostgresStore({ dataDir: join(out, 'memory') });
await store.upsertNamespace('team:shop', { kind: 'team' });
const content = 'We deploy the billing service on Tuesdays';
await store.commit('team:shop', { id: lead.id, content, kind: 'fact', source: 'agent' });
await store.close();

const facts = { lead, coder, pusher, delegationId, fileUri: files[0].uri };
const withoutClients = (key, value) => (key === 'api' ? undefined : value);
fs.writeFileSync(join(out, 'facts.json'), JSON.stringify(facts, withoutClients));

// Files of one name lie together, as the databases' catalogues are nearly alike.
const paths = fs
  .readdirSync(out, { recursive: true })
  .sort((a, b) => basename(a).localeCompare(basename(b)));
const tar = create({ cwd: out, sync: true, portable: true, noDirRecurse: true }, paths).read();
const { BROTLI_PARAM_LGWIN, BROTLI_PARAM_QUALITY } = constants;
const packed = brotliCompressSync(tar, {
  params: { [BROTLI_PARAM_QUALITY]: 9, [BROTLI_PARAM_LGWIN]: 24 },
});
const version = execFileSync('node', [join(checkout, 'apps/cli/bin/ligand.js'), '--version']);
fs.writeFileSync(join(import.meta.dirname, `${String(version).trim()}.tar.br`), packed);
fs.rmSync(out, { recursive: true });
