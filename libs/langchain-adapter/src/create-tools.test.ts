import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { AIMessage, ToolMessage } from '@langchain/core/messages';
import { fakeModel } from '@langchain/core/testing';
import { convertToOpenAITool } from '@langchain/core/utils/function_calling';
import { createAgent as createLigandAgent } from '@ligand/agent';
import { messageSend, toolInputSchema, toolRegistry } from '@ligand/contracts';
import { startHub, type HostedHub, type TestWorkspace } from '@ligand/testing';
import { createAgent } from 'langchain';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createTools, systemPrompt, type Tools, type ToolsOptions } from './index.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

function open(options: ToolsOptions) {
  const tools = createTools(options);
  onTestFinished(() => tools.close());
  return tools;
}

const optionsOf = ({ id, token, env }: TestWorkspace) => ({
  platformUrl: hub.url,
  workspaceId: id,
  token,
  stateDir: env.CONFIGS_DIR,
});

/** Runs a LangChain agent whose model makes these calls, one a turn. Gives what it was told. */
async function play(tools: Tools, ...calls: [name: string, args: object][]) {
  const model = fakeModel();
  for (const [name, args] of calls) model.respondWithTools([{ name, args }]);
  model.respond(new AIMessage('Done.'));
  const agent = createAgent({ model, tools, systemPrompt: systemPrompt() });
  const { messages } = await agent.invoke({ messages: [{ role: 'user', content: 'Go.' }] });
  expect(messages.at(-1)?.text).toBe('Done.');
  return messages
    .filter((message) => ToolMessage.isInstance(message))
    .map(({ status, text }) => ({ status, text }));
}

const success = (part: string) => ({ status: 'success', text: expect.stringContaining(part) });
const failure = (part: string) => ({ status: 'error', text: expect.stringContaining(part) });

test('a model is shown the registry, with exactly the published schemas', async () => {
  const tools = open({ env: (await hub.join('shown')).env });
  const published = toolRegistry.map((spec) => ({
    name: spec.name,
    description: spec.short,
    parameters: toolInputSchema(spec),
  }));
  expect(tools.map((tool) => convertToOpenAITool(tool).function)).toEqual(published);
  expect(Object.keys(tools)).toHaveLength(toolRegistry.length);
  expect([...(await tools)]).toEqual([...tools]);
});

test('one agent delegates to another, whether or not the tools were awaited', async () => {
  const [asker, helper] = [await hub.join('asker'), await hub.join('helper')];
  const helping = await open(optionsOf(helper));
  expect(await helper.api.workspaces.get({ params: helper.params })).toMatchObject({
    status: 'online',
  });

  const asked = play(
    open({ env: asker.env }),
    ['list_peers', {}],
    ['delegate_task', { workspace_id: helper.id, task: 'What is 6 x 7?' }],
  );
  const [heard] = await play(helping, ['wait_for_message', {}]);
  const { activity_id, text } = JSON.parse(heard!.text);
  expect(text).toBe('What is 6 x 7?');
  await play(helping, ['reply_to_message', { activity_id, text: 'It is 42.' }]);

  expect(await asked).toEqual([success(`helper (ID: ${helper.id}`), success('It is 42.')]);
});

test('arguments are read as the model meant them, and failures go back to it', async () => {
  const tools = open({ env: (await hub.join('sloppy')).env });
  expect(
    await play(
      tools,
      ['commit_memory', { content: 'Tea is at four.', scope: 'team' }],
      ['recall_memory', { query: 'tea', scope: null }],
      ['wait_for_message', { timeout_secs: '0' }],
      ['wait_for_message', { timeout_secs: 'soon' }],
      ['reply_to_message', { activity_id: randomUUID(), text: 'Hello' }],
    ),
  ).toEqual([
    success('TEAM'),
    success('[TEAM] Tea is at four.'),
    success('"timeout_secs":0'),
    failure('cannot take these arguments: timeout_secs'),
    failure('message_not_found'),
  ]);
});

test('a refused token rejects the await, is logged, and is what every call says', async () => {
  const logged: string[] = [];
  const log = (line: string) => void logged.push(line);
  const logger = { info: log, warn: log, error: log };
  const tools = open({ ...optionsOf(await hub.join('refused')), token: 'not-its-token', logger });

  expect(await play(tools, ['list_peers', {}])).toEqual([failure('refused the token')]);
  expect(logged).toEqual([expect.stringContaining('refused the token')]);
  await expect(Promise.resolve(tools)).rejects.toMatchObject({ code: 'unauthorized' });
});

test('an agent that was passed in outlives the tools', async () => {
  const workspace = await hub.join('shared');
  const agent = createLigandAgent(optionsOf(workspace));
  onTestFinished(() => agent.stop());
  await agent.start();
  const waiting = agent.inbox!.wait({ timeoutMs: 100_000 });

  const tools = await createTools({ agent });
  expect(await play(tools, ['get_workspace_info', {}])).toEqual([success(workspace.id)]);
  await tools[Symbol.asyncDispose]();
  expect(await play(tools, ['get_workspace_info', {}])).toEqual([failure('tools_closed')]);

  const body = messageSend({ text: 'Still there?', messageId: randomUUID() });
  await hub.admin.a2a.send({ params: workspace.params, body });
  expect(await waiting).toMatchObject({ text: 'Still there?' });
});

test('a script gets its agent from the environment, and exits without closing it', async () => {
  const workspace = await hub.join('forgetful');
  const script = `
    import { createTools } from '@ligand/langchain-adapter';
    const wait = createTools().find(({ name }) => name === 'wait_for_message');
    console.log(await wait.invoke({ timeout_secs: 0.2 }));`;
  const output = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', script],
    { cwd: import.meta.dirname, env: { ...workspace.env, MOLECULE_AGENT_NAME: 'Forgetful' } },
  );
  expect(output).toEqual({ stdout: '{"timeout":true,"timeout_secs":0.2}\n', stderr: '' });
  expect(await workspace.api.workspaces.get({ params: workspace.params })).toMatchObject({
    status: 'online',
    agent_card: { name: 'Forgetful' },
  });
});
