import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { platformContract, type Bundle, type OrgNode } from '@ligand/contracts';
import { parseYaml } from '@ligand/contracts/formats';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useHub } from '../../test-support/test-hub.js';

const hub = await useHub();
const { admin } = hub;
const templates = join(hub.dataDir, 'org-templates');

async function saveTemplate(dir: string, files: Record<string, string | Buffer>): Promise<void> {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(templates, dir, path)), { recursive: true });
    await writeFile(join(templates, dir, path), content);
  }
}

const exported = (id = ''): Promise<Bundle> => admin.bundles.export({ params: { id } });
const settingsOf = (bundle?: Bundle): unknown =>
  parseYaml(bundle?.prompts['config.yaml'] ?? '').value;

async function expectRefusal(
  group: 'org' | 'bundles',
  body: unknown,
  status: number,
  reason: string,
) {
  const before = await admin.workspaces.list();
  const answer = await hub.send(platformContract[group].import, { token: hub.adminToken, body });
  expect(answer).toMatchObject({
    status,
    body: { error: expect.stringContaining(reason) as string },
  });
  expect(await admin.workspaces.list()).toHaveLength(before.length);
}

const chain = (levels: number): OrgNode => ({
  name: 'link',
  children: levels > 1 ? [chain(levels - 1)] : [],
});

const STUDIO = `
name: Studio
description:
defaults: {runtime: claude-code, plugins: [lint, docs], idle_prompt_file: idle.md}
global_memories: [{content: We ship on Fridays}]
required_env: [STUDIO_KEY, not-a-name]
workspaces:
  - name: R&D
    role: |
      Leads
      the team
    files_dir: lead
    tier: 3
    plugins: ['!lint', review, docs]
    workspace_dir: \${REPO}/app
    schedules: [{cron_expr: 0 9 * * 1, timezone: Europe/Oslo, prompt_file: weekly.md}]
    channels:
      - {type: slack, enabled: no, allowed_users: [42], config: {bot_token: '\${STUDIO_KEY}', channel_id: C0123456789}}
      - {type: telegram, config: {bot_token: '\${HUB_ONLY}', chat_id: -100}}
    children:
      - {name: Remote, external: true, url: 'https://agent.test/a2a', required_env: [{any_of: [STUDIO_KEY, OTHER]}]}
`;

describe('an org import', () => {
  it('builds the team of a folder, once its requirements are met', async () => {
    vi.stubEnv('HUB_ONLY', `123456:${'a'.repeat(35)}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    await saveTemplate('studio', {
      'org.yaml': STUDIO,
      '.env': '\uFEFFREPO=/srv/top\r\n',
      'idle.md': Buffer.from('\uFEFFTidy up', 'utf16le'),
      'lead/.env': 'REPO="/srv/repo"',
      'lead/weekly.md': 'Plan the week',
      'lead/config.yaml': 'model: small\neffort: high',
    });
    await saveTemplate('broken', { 'org.yaml': 'name: x\nworkspaces:\n  - tier: high' });
    const required_env = ['STUDIO_KEY', { any_of: ['STUDIO_KEY', 'OTHER'] }];
    expect(await admin.org.templates()).toMatchObject([
      { dir: 'broken', description: expect.stringContaining('org.yaml, line 3') as string },
      { dir: 'studio', name: 'Studio', workspaces: 2, required_env },
    ]);
    const body = { dir: 'studio' };
    await expect(admin.org.import({ body })).rejects.toMatchObject({
      status: 412,
      body: { missing_env: required_env },
    });

    await admin.globalSecrets.set({ body: { key: 'STUDIO_KEY', value: `xoxb-${'1'.repeat(30)}` } });
    const { workspaces } = await admin.org.import({ body });
    expect(workspaces).toMatchObject([
      { name: 'R&D', tier: 3, channels: ['slack'], channels_skipped: [{ type: 'telegram' }] },
      { name: 'Remote', tier: 2 },
    ]);
    expect(await admin.workspaces.list()).toMatchObject([
      { role: 'Leads the team', workspace_dir: '/srv/repo/app', status: 'provisioning' },
      { parent_id: workspaces[0]?.id, status: 'online', runtime: 'claude-code' },
    ]);
    const lead = await exported(workspaces[0]?.id);
    expect(Object.keys(lead.prompts)).toEqual(['config.yaml', 'weekly.md']);
    expect(settingsOf(lead)).toMatchObject({
      model: 'small',
      effort: 'high',
      idle_prompt: 'Tidy up',
      plugins: ['docs', 'review'],
    });
    expect(settingsOf(lead.sub_workspaces[0])).toMatchObject({ plugins: ['lint', 'docs'] });
    expect(lead).toMatchObject({
      schedules: [{ prompt: 'Plan the week', timezone: 'Europe/Oslo' }],
      memories: [{ content: 'We ship on Fridays', scope: 'GLOBAL' }],
    });
  });

  it('can be forced, and lets each agent register', async () => {
    const template = {
      name: 'x',
      required_env: ['UNSET'],
      workspaces: [{ name: 'solo', external: true }],
    };
    const { workspaces } = await admin.org.import({ body: { template, force: true } });
    const body = { id: workspaces[0]?.id, agent_card: {}, delivery_mode: 'poll' };
    expect(await hub.send(platformContract.registry.register, { body })).toMatchObject({
      status: 200,
    });
  });

  it.each<[OrgNode, number, string]>([
    [{ name: '' }, 400, 'workspaces[0:Top].children[0:?]: name'],
    [{ schedules: [{ cron_expr: 'daily', prompt: 'x' }] }, 400, 'children[0:Bad].schedules[0]'],
    [
      { channels: [{ type: 'telegram', config: { chat_id: '1' } }] },
      400,
      'children[0:Bad].channels',
    ],
    [{ initial_memories: [{ content: 'x', scope: 'GLOBAL' }] }, 400, 'Bad]: Only a root'],
    [{ tier: 2 ** 40 }, 400, 'Bad]: tier'],
    [{ template: 'nothing' }, 400, 'Bad]: There is no template'],
    [{ idle_prompt_file: 'idle.md' }, 400, 'An inline template cannot'],
    [{ workspace_dir: '${HOME}' }, 400, 'sets HOME'],
    [chain(32), 413, '32 levels'],
    [{ children: Array<OrgNode>(999).fill({ name: 'x' }) }, 413, '1000 workspaces'],
  ])('creates nothing when a node is bad: %#', async (node, status, reason) => {
    const workspaces = [{ name: 'Top', children: [{ name: 'Bad', ...node }] }];
    await expectRefusal('org', { template: { name: 'x', workspaces } }, status, reason);
  });

  it('leaves a bad part out of a lenient inline template, and says so', async () => {
    const node = { name: 'Lenient', schedules: [{ cron_expr: 'daily', prompt: 'x' }] };
    const body = { template: { name: 'x', workspaces: [node] }, lenient: true };
    expect(await hub.admin.org.import({ body })).toMatchObject({
      count: 1,
      warnings: [expect.stringContaining('Lenient].schedules[0]')],
    });
  });

  it("reads nothing outside the template's folder", async () => {
    const outside = join(templates, 'outside.md');
    await writeFile(outside, 'private');
    await saveTemplate('leaky', { 'files/a.md': '' });
    await symlink(outside, join(templates, 'leaky/files/link.md'));
    const files = ['../outside.md', outside, 'files/link.md'].map((path) => ({
      idle_prompt_file: path,
    }));
    for (const node of [...files, { files_dir: '..' }, { files_dir: 'files' }]) {
      const org = { name: 'x', workspaces: [{ name: 'x', ...node }] };
      await saveTemplate('leaky', { 'org.yaml': JSON.stringify(org) });
      await expectRefusal('org', { dir: 'leaky' }, 400, 'is outside');
    }
    await expectRefusal('org', { dir: '../org-templates/leaky' }, 400, 'is a path');
    await expectRefusal('org', { dir: 'nothing' }, 404, 'no org template');
  });
});

describe('a bundle', () => {
  const withoutIds = (bundle: Bundle): Bundle => ({
    ...bundle,
    id: '',
    secret_keys: [],
    sub_workspaces: bundle.sub_workspaces.map(withoutIds),
  });

  it('gives the same team again, without the values of secrets', async () => {
    const lead = await hub.join('lead', {
      role: 'Leads',
      tier: 1,
      model: 'large',
      canvas: { x: 5, y: 7 },
    });
    const writer = await hub.join('writer', { parent_id: lead.id });
    await admin.workspaces.remove({
      params: (await hub.join('gone', { parent_id: lead.id })).params,
    });
    const { params, api } = writer;
    const files = {
      'system-prompt.md': 'Write',
      'skills/edit/SKILL.md': '---\ndescription: Edits\n---',
      'a/b.txt': '',
    };
    for (const [path, content] of Object.entries(files)) {
      await api.files.write({ params: { ...params, path }, body: { content } });
    }
    await api.registry.register({
      body: { id: writer.id, agent_card: { name: 'Pen' }, delivery_mode: 'poll' },
    });
    await api.config.update({ params, body: { tone: 'dry' } });
    await api.secrets.set({ params, body: { key: 'PEN_KEY', value: 'hush-hush' } });
    await api.schedules.create({
      params,
      body: { cron_expr: '0 9 * * *', prompt: 'Draft', enabled: false },
    });
    const memory = {
      content: 'Short words',
      scope: 'TEAM',
      namespace: 'style',
      pin: true,
      expires_at: '2999-01-01T00:00:00Z',
    };
    await admin.admin.importMemories({ body: [{ ...memory, workspace_name: 'writer' }] });

    const original = await exported(lead.id);
    expect(JSON.stringify(original)).not.toContain('hush-hush');
    expect(original).toMatchObject({
      description: 'Leads',
      tier: 1,
      model: 'large',
      secret_keys: [],
    });
    expect(original.sub_workspaces).toMatchObject([
      {
        system_prompt: 'Write',
        skills: [{ id: 'edit', description: 'Edits' }],
        prompts: { 'a/b.txt': '' },
        agent_card: { name: 'Pen' },
        config: { tone: 'dry' },
        schedules: [{ prompt: 'Draft', enabled: false }],
        memories: [{ ...memory, expires_at: expect.stringMatching(/^2999/) as string }],
      },
    ]);
    const copy = await admin.bundles.import({ body: original });
    expect(copy.workspace_id).not.toBe(lead.id);
    expect(copy.children).toMatchObject([{ name: 'writer', missing_secrets: ['PEN_KEY'] }]);
    expect(withoutIds(await exported(copy.workspace_id))).toEqual(withoutIds(original));
  });

  it("needs no field, and takes Molecule's runtime from config.yaml", async () => {
    const { workspace_id } = await admin.bundles.import({
      body: { prompts: { 'config.yaml': 'runtime: crewai' } },
    });
    expect(await exported(workspace_id)).toMatchObject({ runtime: 'crewai' });
    await expect(exported(crypto.randomUUID())).rejects.toMatchObject({ status: 404 });
  });

  it.each([
    [{ prompts: { '../up': '' } }, '"../up"'],
    [{ memories: [{ content: 'x', expires_at: 'soon' }] }, 'invalid expires_at'],
    [{ schema: '2.0' }, 'The bundle'],
  ])('creates nothing when a part is bad: %j', async (part, reason) => {
    const body = { sub_workspaces: [{ name: 'Bad', ...part }] };
    await expectRefusal('bundles', body, 400, `bundle.sub_workspaces[0:Bad]: ${reason}`);
  });
});
