import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { messageSend, readMessage } from '@ligand/contracts';
import { readFileParts } from '@ligand/contracts/internal/wire';
import { accessHub, runProgram } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { checkView, PHONE, useConsole } from './test-support/console.js';

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

const { hub, browser, page, main, tree, button, open, shows, confirm, submit } = await useConsole({
  args: ['--allow-private-urls'],
});
const ligandConsole = async (...args: string[]) =>
  (await runProgram('ligand', ['console', '--data', hub.dataDir, ...args])).stdout;

const link = /http:\S+/.exec(await ligandConsole())![0];
await page.goto(link);
await shows('Your team starts here');
const lead = await hub.join('lead', { delivery_mode: 'poll' });
const worker = await hub.join('worker', { delivery_mode: 'poll', parent_id: lead.id });

test('the link works once, and leaves no secret in the address', async () => {
  expect(link).not.toContain(hub.adminToken);
  expect(page.url()).toBe(`${hub.url}/`);
  const other = await browser.newPage();
  const response = await other.goto(link);
  expect(response!.headers()['content-security-policy']).toContain("default-src 'none'");
  expect(await other.getByRole('alert').innerText()).toContain('has been used');
  await other.close();
});

test('the tree follows status and task, and takes the arrow keys', async () => {
  await worker.api.registry.register({
    body: { id: worker.id, agent_card: {}, delivery_mode: 'poll' },
  });
  await worker.api.registry.heartbeat({ body: { workspace_id: worker.id, current_task: MARKUP } });
  await shows(MARKUP, tree.locator('li li'));
  await shows('online', tree.locator('li li'));
  await tree.getByRole('link', { name: 'lead' }).press('ArrowDown');
  await page.keyboard.press('Enter');
  await main.getByRole('heading', { name: 'worker' }).waitFor();
});

test('a chat with a polling agent carries files both ways, and markup as text', async () => {
  const { api, params } = worker;
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'résumé 报告.txt', mimeType: 'text/plain', buffer: Buffer.from('in') });
  await page.getByLabel('Message', { exact: true }).fill('Read this');
  await page.keyboard.press('Enter');
  await main.locator('.bubble').getByRole('button', { name: 'résumé 报告.txt' }).waitFor();
  const [{ request_body }] = await api.activity.list({ params });
  expect(readMessage(request_body).text).toBe('Read this');
  const got = await api.chatFiles.download({
    params,
    query: { path: readFileParts(request_body)[0].uri },
  });
  expect(await (await got.blob()).text()).toBe('in');

  const { files } = await api.chatFiles.upload({
    params,
    body: { files: [new File(['out'], 'out.html')] },
  });
  await api.activity.notify({ params, body: { message: MARKUP, attachments: files } });
  await shows(MARKUP, page.getByRole('log'));
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'out.html' }).click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toBe('out');
  expect(await main.locator('.turn').count()).toBe(2);
  expect(await main.locator('img, b').count()).toBe(0);
});

test('a push that fails says why, and its retry shows the answer', async () => {
  let status = 500;
  const server = createServer(async (request, response) => {
    const text = `re: ${readMessage(await readText(request)).text}`;
    response.writeHead(status).end(JSON.stringify({ result: { parts: [{ text }] } }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { api, id } = await hub.join('pusher');
  await api.registry.register({
    body: { id, agent_card: {}, url: `http://127.0.0.1:${server.address().port}` },
  });

  await open('pusher');
  await page.getByPlaceholder('Message pusher').fill('ping');
  await button('Send').click();
  await main.getByRole('alert').waitFor();
  status = 200;
  await button('Try again').click();
  await shows('re: ping');
  await hub.admin.console.dismiss({
    body: {
      task_ids: (await hub.admin.tasks.list({ query: { target_id: id } })).map((task) => task.id),
    },
  });
});

test('a delegation and its reply make one card', async () => {
  await open('Activity');
  const { delegation_id } = await lead.api.delegations.create({
    params: lead.params,
    body: { target_id: worker.id, task: 'Count the words' },
  });
  await shows('queued');
  const reply = messageSend({
    text: 'Twelve',
    messageId: 'r',
    metadata: { in_reply_to: delegation_id },
  });
  await worker.api.a2a.send({ params: lead.params, body: reply });
  await shows('completed');
  expect(await main.getByRole('article').allInnerTexts()).toEqual([
    expect.stringMatching(/lead.*delegated to.*worker.*Count the words\s+Twelve$/s),
  ]);
  await checkView(page, 'activity');
});

test.each([
  ['Approve', 'approved'],
  ['Deny', 'denied'],
])('%s decides a request', async (label, status) => {
  const { api, params } = worker;
  await open('Needs you');
  await api.approvals.create({ params, body: { action: 'Drop the table' } });
  await button(label).click();
  await shows('Nothing is waiting');
  expect((await api.approvals.list({ params }))[0]).toMatchObject({ status });
});

test('a search covers the memories of every agent', async () => {
  await lead.api.memories.commit({
    params: lead.params,
    body: { content: 'Ship on Friday', scope: 'GLOBAL' },
  });
  await worker.api.memories.commit({
    params: worker.params,
    body: { content: 'Tabs are wide', scope: 'LOCAL' },
  });
  await open('Memories');
  await shows('Tabs are wide');
  await page.getByRole('searchbox').fill('friday');
  await page.keyboard.press('Enter');
  await expect.poll(() => main.locator('.text').allInnerTexts()).toEqual(['Ship on Friday']);
});

test('a memory is added, and deleted after a question', async () => {
  const saved = async () =>
    (await worker.api.memories.search({ params: worker.params })).map(({ content }) => content);
  await main.getByText('Add a memory').click();
  await page.getByLabel('For agent').selectOption({ label: 'worker' });
  await submit(main, 'Add memory', { 'What to remember': 'No meetings on Friday' });
  const card = main.getByRole('article').filter({ hasText: 'No meetings' });
  await button('Delete', card).click();
  await checkView(page, 'memories');
  await page.keyboard.press('Escape');
  expect(await saved()).toContain('No meetings on Friday');
  await confirm('Delete', card);
  await card.waitFor({ state: 'detached' });
  expect(await saved()).toEqual(['Tabs are wide']);
});

test("a new agent's copied set-up holds a working token", async () => {
  await open('Add agent');
  await checkView(page, 'add');
  await page.getByLabel('Name').fill('reviewer');
  await page.getByRole('combobox').selectOption({ label: 'lead' });
  await button('Add agent').click();
  await button('Cursor').click();
  await button('Copy').click();
  await button('Copied').waitFor();
  const { mcpServers } = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  const [{ command, env }] = Object.values(mcpServers);
  expect(command).toBe(process.execPath);
  const agent = accessHub({
    ...hub,
    url: env.PLATFORM_URL,
    adminToken: env.MOLECULE_WORKSPACE_TOKEN,
  }).admin;
  expect(await agent.workspaces.get({ params: { id: env.WORKSPACE_ID } })).toMatchObject({
    name: 'reviewer',
    parent_id: lead.id,
  });
});

test('it says when the hub is away, and catches up on what it missed', async () => {
  await hub.admin.workspaces.update({ params: lead.params, body: { name: 'chief' } });
  await hub.kill();
  await shows('reconnecting', page.getByRole('banner'));
  await hub.restart();
  await shows('live', page.getByRole('banner'));
  await shows('chief', tree);
});

test('a revoked session ends, and the pasted admin token is not kept', async () => {
  expect(await ligandConsole('--sign-out-all')).toBe('Ended 1 session.\n');
  await shows('Your session has ended');
  await checkView(page, 'sign-in');
  await page.getByLabel('admin token').fill('wrong');
  await button('Sign in').click();
  await shows("not this hub's admin token");
  await page.getByLabel('admin token').fill(` ${hub.adminToken} `);
  await button('Sign in').click();
  await shows('worker', tree);
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual([
    expect.stringMatching(/^console_/),
  ]);
});

test('a phone shows one view at a time, and signs out for good', async () => {
  await page.setViewportSize(PHONE);
  await open('Team');
  await tree.getByRole('link', { name: 'worker' }).click();
  await shows('Read this');
  expect(await tree.isVisible()).toBe(false);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await button('Sign out').click();
  await button('Sign in').waitFor();
  expect(await hub.admin.console.signOutAll()).toEqual({ revoked: 0 });
});
