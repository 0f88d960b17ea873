import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { accessHub } from '@ligand/testing';
import { afterAll, expect, test } from 'vitest';
import { checkView, useConsole } from './test-support/console.js';

const plugins = mkdtempSync(join(tmpdir(), 'ligand-console-'));
afterAll(() => rmSync(plugins, { recursive: true }));
mkdirSync(join(plugins, 'careful'));
writeFileSync(
  join(plugins, 'careful/plugin.yaml'),
  'name: careful\nversion: 1.0.0\ndescription: Checks twice\n',
);

const calledOnTelegram: string[] = [];
const telegram = createServer((request, response) => {
  calledOnTelegram.push(request.url!);
  response.end(JSON.stringify({ ok: true, result: { message_id: 1 } }));
});
await once(telegram.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void telegram.close());
const LIGAND_TELEGRAM_API_URL = `http://127.0.0.1:${telegram.address().port}`;

const { hub, page, main, tree, button, open, shows, visit, signIn, confirm, submit, requests } =
  await useConsole({
    env: { AUDIT_LEDGER_SALT: 'salt', PLUGINS_DIR: plugins, LIGAND_TELEGRAM_API_URL },
  });
const { admin } = hub;
const lead = await hub.join('lead', { delivery_mode: 'poll' });
const { api, params } = await hub.join('worker', { delivery_mode: 'poll' });
await signIn();
await open('worker', tree);
await open('Manage');

const tab = (name: string) => open(name, page.getByRole('navigation', { name: 'Agent' }));
const form = (name: string) => main.getByRole('form', { name });
const soon = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 20_000 });
const self = () => admin.workspaces.get({ params });
const upload = async (name: string, buffer: Buffer) => {
  await page.getByLabel('Team file').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await button('Import').click();
};

test('an agent is paused, resumed, restarted, renamed and moved', async () => {
  await button('Pause').click();
  await soon(self).toMatchObject({ status: 'paused' });
  await confirm('Restart');
  await shows('"worker" is paused');
  await button('Resume').click();
  await button('Pause').waitFor();
  await confirm('Restart');
  await soon(async () => JSON.stringify(await api.activity.list({ params }))).toContain(
    'restart_context',
  );

  await submit(main, 'Save', { Name: 'LEAD' });
  await shows('already has an agent called LEAD');
  await page.getByLabel('Parent').selectOption({ label: 'lead' });
  await submit(main, 'Save', { Name: ' tester ' });
  await shows('tester', tree.locator('li li'));
  expect(await self()).toMatchObject({ name: 'tester', parent_id: lead.id });
  await checkView(page, 'agent', { everywhere: true });
});

test('its usage is live, and its limits are set and cleared', async () => {
  await tab('Budget');
  const body = { report_id: 'r', input_tokens: 1200, output_tokens: 34, cost_usd: 0.5 };
  await api.budget.report({ params, body });
  await shows('$0.50', main.getByRole('row', { name: 'Today' }));
  await submit(main, 'Save', { 'US dollars': '2', Tokens: '5000' });
  await shows('$0.50 of $2.00 and 1,234 of 5,000 tokens');
  await checkView(page, 'budget');
  await submit(main, 'Save', { 'US dollars': '', Tokens: '' });
  await shows('It has no limit');
});

test('a schedule is added, run, changed and deleted', async () => {
  await tab('Schedules');
  await submit(form('New schedule'), 'Add schedule', {
    Name: 'news',
    When: 'often',
    Prompt: 'Read',
  });
  await main.getByRole('alert').waitFor();
  await submit(form('New schedule'), 'Add schedule', { When: '@yearly' });
  await button('Run news').click();
  await main.getByText('History: 1 run').click();
  await shows('sent');
  await main.getByText('Edit').click();
  await submit(main.getByRole('article'), 'Save', { Prompt: 'Read more' });
  await button('Turn off news').click();
  await soon(() => admin.schedules.list({ params })).toMatchObject([
    { prompt: 'Read more', enabled: false },
  ]);
  await checkView(page, 'schedules');
  await confirm('Delete news');
  await shows('It has no schedules');
});

test('a secret keeps its lines, and is never shown', async () => {
  await tab('Secrets');
  await submit(form('New secret'), 'Add secret', { Name: 'KEY', Value: 'one\ntwo\n' });
  await button('Delete KEY').waitFor();
  expect(await api.secrets.values({ params })).toEqual({ KEY: 'one\ntwo' });
  expect(await page.getByLabel('Value').inputValue()).toBe('');
  await checkView(page, 'secrets');
  await confirm('Delete KEY');
  await shows('It has no secrets');
});

test('a channel is connected, edited with its token kept, and deleted', async () => {
  await tab('Channels');
  await main.getByText('Connect Telegram').click();
  await checkView(page, 'channels');
  const settings = {
    'Bot token': `1:${'a'.repeat(35)}`,
    'Chat ids': '5',
    'Webhook secret': 'hook-secret',
  };
  await submit(form('Telegram'), 'Connect', settings);
  await main.getByText('Edit').click();
  await submit(main.getByRole('article'), 'Save', { 'Allowed users': '7, 8' });
  await shows('Saved.');
  expect(await admin.channels.list({ params })).toMatchObject([{ allowed_users: ['7', '8'] }]);
  await button('Test Telegram').click();
  await soon(async () => calledOnTelegram.join()).toContain(`/bot${settings['Bot token']}/send`);
  await confirm('Delete Telegram');
  await shows('It is in no chat');
});

test('a file is uploaded, edited with its line ends kept, and deleted', async () => {
  await tab('Files');
  const path = 'a/b/c/d/e/f/résumé.md';
  const buffer = Buffer.from('\ufeffone\r\ntwo', 'utf16le');
  await page
    .getByLabel('Or upload')
    .setInputFiles({ name: 'x.md', mimeType: 'text/plain', buffer });
  await submit(form('New file'), 'Add file', { Path: path });
  await main.getByText('Edit').click();
  expect(await page.getByLabel('Content of').inputValue()).toBe('one\ntwo');
  await submit(main.getByRole('article'), 'Save', { [`Content of ${path}`]: 'one\nthree' });
  await shows('Saved.');
  expect((await api.files.read({ params: { ...params, path } })).content).toBe('one\r\nthree');
  await checkView(page, 'files');
  await confirm(`Delete ${path}`);
  await shows('keeps no files');
});

test('a plugin is installed and uninstalled', async () => {
  await tab('Plugins');
  await button('Install careful').click();
  await shows('1.0.0 installed');
  expect(await api.plugins.list({ params })).toMatchObject([{ name: 'careful' }]);
  await confirm('Uninstall careful');
  await shows('It has no plugins');
});

test('the transcript starts at its end, and the audit chain gets a verdict', async () => {
  const lines = Array.from({ length: 52 }, (_, n) => ({
    id: `${n}`,
    kind: 'tool_call' as const,
    text: `step ${n}`,
    detail: `output ${n}`,
  }));
  await api.traces.append({ params, body: { lines } });
  await tab('Transcript');
  await main.getByText('step 51').click();
  await shows('output 51');
  expect(await main.getByText('step 0').count()).toBe(0);
  await button('Show earlier lines').click();
  await shows('step 0');

  const events = [{ id: randomUUID(), session_id: 's', operation: 'tool_call' as const }];
  await api.audit.append({ params, body: { events } });
  await tab('Audit');
  await shows('The chain is intact');
  await shows('Checked 1 event.');
});

test('a new token works, and the old one does not', async () => {
  await tab('Settings');
  await confirm('New token');
  const adminToken = await main.getByRole('figure').locator('pre').first().innerText();
  await shows(adminToken, main.getByRole('figure').nth(1));
  expect(await accessHub({ ...hub, adminToken }).admin.secrets.values({ params })).toEqual({});
  await expect(api.secrets.values({ params })).rejects.toMatchObject({ status: 401 });
});

test('a team is exported, removed and imported again', async () => {
  await visit(`agent/${lead.id}`);
  await shows('Saves lead and 1 agent');
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
  await confirm('Remove');
  await shows('Your team starts here');
  await open('Add agent');
  await upload('other.json', Buffer.from('[]'));
  await shows('This file holds no team');
  await upload(download.suggestedFilename(), readFileSync(await download.path()));
  await shows('Imported 2 agents');
  await shows('tester', tree.locator('li li'));
});

/** What the page asks of the hub from a reload until a view is whole. */
async function requestsOf(view: string, text: string) {
  await page.goto('about:blank');
  requests.length = 0;
  await visit(view);
  await shows(text);
  return new Set(requests.filter((url) => !url.includes('/assets/'))).size;
}

test('sixty agents are searched, collapsed and charted, with no more requests than two', async () => {
  const count = async () => [
    await requestsOf('activity', 'Nothing between agents'),
    await requestsOf('chart', 'tester'),
  ];
  const before = await count();
  const squads = [1, 2, 3, 4].map(
    (squad) =>
      `    - name: squad-${squad}\n      children: [${Array.from({ length: 14 }, (_, n) => `{name: dev-${squad}-${n}}`).join()}]`,
  );
  await open('Add agent');
  await upload(
    'org.yaml',
    Buffer.from(`name: Big\nworkspaces:\n- name: chief\n  children:\n${squads.join('\n')}`),
  );
  await shows('Imported 61 agents');
  expect(await count()).toEqual(before);

  const names = () => tree.locator('bdi').allInnerTexts();
  const { id } = (await admin.workspaces.list()).find(({ name }) => name === 'dev-4-9')!;
  await admin.approvals.create({ params: { id }, body: { action: 'Deploy' } });
  await admin.tasks.create({ params: { id }, body: { text: 'Ship the release' } });
  await soon(async () => (await names()).slice(0, 3)).toEqual(['chief', 'squad-4', 'dev-4-9']);
  await shows('Ship the release', main.locator('.member', { hasText: 'dev-4-9' }));
  await checkView(page, 'chart', { everywhere: true });

  await tree.getByRole('link', { name: 'chief' }).press('ArrowLeft');
  await soon(names).toEqual(['chief', 'lead', 'tester']);
  expect(await tree.locator('.badge').allInnerTexts()).toEqual(['1']);
  await page.getByLabel('Find an agent').fill('DEV-2-13');
  await soon(names).toEqual(['chief', 'squad-2', 'dev-2-13']);
});
