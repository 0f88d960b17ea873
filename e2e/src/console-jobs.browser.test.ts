import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { acpAgentCommand, startProgram } from '@ligand/testing';
import { afterAll, expect, test } from 'vitest';
import { checkView, useConsole } from './test-support/console.js';

const { hub, page, main, tree, button, open, shows, visit, signIn, confirm, submit, requests } =
  await useConsole();
const { admin } = hub;

const dir = mkdtempSync(join(tmpdir(), 'ligand-console-'));
const defaults = { runtime: 'acp', command: acpAgentCommand, permissions: 'ask' };
const workspaces = [{ name: 'lead', children: [{ name: 'coder' }] }];
writeFileSync(join(dir, 'team.yaml'), JSON.stringify({ name: 'Shop', defaults, workspaces }));
const up = startProgram('ligand', [
  'up',
  join(dir, 'team.yaml'),
  '--data',
  hub.dataDir,
  '--terminal',
]);
afterAll(async () => {
  await up.stop();
  rmSync(dir, { recursive: true, force: true });
});
await Promise.all([signIn(), up.printed(/is up/)]);
const writer = await hub.join('writer', { delivery_mode: 'poll' });
const { api, params } = writer;
const give = (text: string) => admin.tasks.create({ params, body: { text } });
const card = (text: string) => main.getByRole('article').filter({ hasText: text }).last();

test('a job is a live tree with tool calls and cost, in which the user approves and stops', async () => {
  const task = JSON.stringify({ workspace_id: 'coder', task: '@run npm test\n@hang' });
  await open('lead', tree);
  await page
    .getByPlaceholder('Message lead')
    .fill(`Fix the test\n@call delegate_task_async ${task}`);
  await button('Send').click();
  await open('See the job');

  const subtask = main.locator('li li article');
  await shows('needs approval', subtask);
  expect(await subtask.locator('.parties').innerText()).toMatch(/lead.*coder/s);
  await subtask.getByRole('img', { name: 'running' }).waitFor();
  await shows('$0.25', main.locator('li article header').first());
  await checkView(page, 'job', { everywhere: true });
  await button('Approve').click();
  await subtask.getByRole('img', { name: 'completed' }).waitFor();

  await confirm('Stop');
  await shows('stopped', subtask);
  expect((await admin.tasks.list({})).map(({ state }) => state)).toEqual(['canceled', 'canceled']);
  await open('Jobs');
  await shows('2 tasks');
  await checkView(page, 'jobs');
});

test('Markdown is rendered, with inert HTML and nothing from outside', async () => {
  const code = 'const a = "<b>" && 1;';
  const message = [
    '# Report\nOne &amp; two\nthree **bold** `<i>`',
    '| File | Lines |\n| --- | --: |\n| a.ts | 12 |',
    '- [x] done\n- [ ] open',
    `\`\`\`ts\n${code}\n\`\`\``,
    '[docs](https://docs.example/a) [bad](javascript:alert(1)) [own](#/add) ![pixel](https://outside.example/p.png)',
    '<script>document.title = "run"</script>',
    'Inline <img src="https://outside.example/q.png"> too',
  ].join('\n\n');
  const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 120, height: 60 } });
  const svg = new File(['<svg xmlns="http://www.w3.org/2000/svg"/>'], 'a.svg');
  const { files } = await api.chatFiles.upload({
    params,
    body: { files: [new File([picture], 'chart.png'), svg] },
  });
  await api.activity.notify({ params, body: { message, attachments: files } });
  await open('writer', tree);

  await shows('const', main.locator('.hljs-keyword'));
  await expect
    .poll(() => main.getByAltText('chart.png').evaluate((img) => img.naturalWidth))
    .toBe(120);
  expect(await main.locator('.markdown > p').nth(1).innerText()).toBe('One & two\nthree bold <i>');
  expect(await main.getByRole('cell').allInnerTexts()).toEqual(['a.ts', '12']);
  expect(await main.locator('.markdown a').evaluateAll((all) => all.map((a) => a.href))).toEqual([
    'https://docs.example/a',
    'https://outside.example/p.png',
  ]);
  await shows('<script>document.title');
  expect(await main.locator('img, script, b, i').count()).toBe(1);
  await button('Copy').click();
  await button('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code);
  await checkView(page, 'markdown', { everywhere: true });

  await api.activity.notify({ params, body: { message: `${'> '.repeat(5000)}deep` } });
  await api.activity.notify({ params, body: { message: 'after the deep one' } });
  await shows('after the deep one');
});

test("a scheduled prompt does not look like the user's", async () => {
  const body = { cron_expr: '@yearly', prompt: 'Write the report' };
  const { id } = await admin.schedules.create({ params, body });
  await admin.schedules.run({ params: { ...params, scheduleId: id } });
  await shows('Write the report', main.getByRole('article', { name: 'From A schedule' }));
  await open('Jobs');
  await shows('A schedule', card('Write the report'));
});

test('what needs the user is counted while the page is closed, and each part can be settled', async () => {
  await expect.poll(() => page.title(), { timeout: 20_000 }).toBe('Ligand');
  await page.goto('about:blank');
  const [asked, failed] = [await give('Pick a colour'), await give('Send the mail')];
  const say = (message: string, rest = {}) =>
    api.activity.notify({ params, body: { message, ...rest } });
  await say('Red or **blue**?', { in_reply_to: asked.id, task_state: 'input-required' });
  await say('Also, the draft is ready.');
  await api.tasks.update({
    params: { task_id: failed.id },
    body: { state: 'failed', text: 'No server' },
  });
  const request = {
    action: 'Edit a.ts',
    command: 'rm \u202etxt.a',
    diff: '--- a\n+++ a\n-old\n+new\n',
  };
  await api.approvals.create({ params, body: request });
  await admin.budget.update({ params, body: { budget_limit: 100, monthly_spend: 150 } });

  await visit('attention');
  await expect.poll(() => page.title(), { timeout: 20_000 }).toBe('(6) Ligand');
  await shows('rm \\u{202e}txt.a');
  await shows('+new', main.locator('.hljs-addition'));
  await checkView(page, 'attention', { everywhere: true });

  await submit(card('asks for approval'), 'Deny', { 'Note for the agent': 'Not now' });
  await card('asks for approval').waitFor({ state: 'detached' });
  expect(await api.approvals.list({ params })).toMatchObject([
    { status: 'denied', note: 'Not now' },
  ]);
  await open('Raise the limit');
  await submit(main, 'Save', { 'US dollars': '19.99' });
  await shows('$1.50 of $19.99');
  await open('Needs you');
  await submit(card('Red or blue?'), 'Answer', { 'Your answer': 'Blue' });
  await card('Red or blue?').waitFor({ state: 'detached' });
  expect((await admin.tasks.get({ params: { task_id: asked.id } })).state).not.toBe(
    'input-required',
  );
  await button('Dismiss', card('No server')).click();
  await button('Mark as read', card('sent 2 messages')).click();
  await shows('Nothing is waiting');

  requests.length = 0;
  await page.reload();
  await shows('Nothing is waiting');
  expect(requests.filter((url) => /highlight|render|xterm/.test(url))).toEqual([]);
});

test('a question counts once, and is answered from the chat', async () => {
  const { id } = await give('Name it');
  const body = {
    message: 'Short or long?',
    in_reply_to: id,
    task_state: 'input-required',
  } as const;
  await api.activity.notify({ params, body });
  await shows('Short or long?');
  await expect.poll(() => page.title()).toBe('(1) Ligand');
  await open('writer', tree);
  await page.getByLabel('Send as the answer').waitFor();
  await submit(main, 'Send', { Message: 'Short' });
  await page.getByLabel('Send as the answer').waitFor({ state: 'detached' });
  await main
    .getByRole('article')
    .filter({ hasText: /^Short[^ ]/ })
    .getByRole('link')
    .click();
  await main.getByRole('heading', { name: 'Name it' }).waitFor();
});

test("a terminal opens in an agent's folder, follows the window's size, and ends with the session", async () => {
  const openTerminal = async (name: string) => {
    await open(name, tree);
    await open('Manage');
    return (await Promise.all([page.context().waitForEvent('page'), open('Terminal')]))[0];
  };
  const refused = await openTerminal('writer');
  await refused.getByText('ligand up --terminal').waitFor();
  await refused.close();

  const terminal = await openTerminal('coder');
  const screen = () => terminal.locator('.xterm-rows').innerText();
  const run = async (line: string) => (await terminal.keyboard.type(`${line}\n`), screen());
  await expect.poll(screen).toMatch(/[$#]/);
  await run("pwd; printf '\\033[38;2;0;200;0m%s\\033[0m\\n' gr$((1+2))n");
  await expect.poll(screen).toMatch(/folders\/coder\s+gr3n/);
  await checkView(terminal, 'terminal');
  await terminal.setViewportSize({ width: 500, height: 700 });
  await expect.poll(() => run('stty size'), { interval: 500 }).toMatch(/^\d+ [45]\d\s*$/m);

  await admin.console.signOutAll();
  await terminal.getByText('Your session has ended').waitFor();
});
