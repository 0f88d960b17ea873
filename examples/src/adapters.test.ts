import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clearWedge, createAgent, markWedged } from '@ligand/agent';
import { toolRegistry } from '@ligand/contracts';
import { runAdapter } from '@ligand/plugin-kit';
import { startHub, type HostedHub } from '@ligand/testing';
import { vercelAiTools } from '@ligand/vercel-ai-adapter';
import { generateText, stepCountIs } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Adapter } from './runtime-adapter/adapter.js';

let hub: HostedHub;
beforeAll(async () => void (hub = await startHub()));
afterAll(() => hub.stop());

async function member() {
  const { id, token, params } = await hub.join(`agent-${randomUUID()}`);
  const stateDir = mkdtempSync(join(tmpdir(), 'ligand-example-'));
  onTestFinished(() => rmSync(stateDir, { recursive: true, force: true }));
  return { id, params, options: { platformUrl: hub.url, workspaceId: id, token, stateDir } };
}

async function team() {
  const [worker, { options }] = await Promise.all([member(), member()]);
  cpSync(new URL('runtime-adapter/workspace', import.meta.url), worker.options.stateDir, {
    recursive: true,
  });
  const boss = createAgent(options);
  onTestFinished(() => boss.stop());
  await boss.start();
  const run = () => {
    const stop = new AbortController();
    const end = runAdapter(new Adapter(), {
      agent: worker.options,
      config: { model: 'local:none', tools: ['count-words'] },
      signal: stop.signal,
      statePollIntervalMs: 100,
    });
    onTestFinished(async () => {
      stop.abort();
      await end;
    });
    return end;
  };
  return { worker, boss, run };
}

/** A model that makes one call, and then says what came of it. */
function modelCalling(toolName: string, input: object) {
  const usage = {
    inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 1, text: 1, reasoning: 0 },
  };
  return new MockLanguageModelV3({
    doGenerate: ({ prompt }) => {
      const result = prompt.find(({ role }) => role === 'tool');
      return Promise.resolve({
        content: result
          ? [{ type: 'text', text: JSON.stringify(result.content) }]
          : [{ type: 'tool-call', toolCallId: '1', toolName, input: JSON.stringify(input) }],
        finishReason: { unified: result ? 'stop' : 'tool-calls', raw: undefined },
        usage,
        warnings: [],
      });
    },
  });
}

test('the runtime adapter works with its skill, and remembers over a pause', async () => {
  const {
    worker: { id, params },
    boss,
    run,
  } = await team();
  const first = run();
  expect(await boss.delegate(id, 'count_words to be, or not')).toMatchObject({ text: '4' });

  await hub.admin.lifecycle.pause({ params });
  expect(await first).toBe('paused');
  await hub.admin.lifecycle.resume({ params });
  void run();
  expect(await boss.delegate(id, 'history')).toMatchObject({
    text: '["count_words to be, or not"]',
  });
});

test('the hub shows a wedged adapter as degraded, until it recovers', async () => {
  const { worker, run } = await team();
  const shown = async () => (await hub.admin.workspaces.list()).find(({ id }) => id === worker.id);
  void run();
  await expect.poll(shown).toMatchObject({ status: 'online', agent_card: { name: 'Commands' } });

  onTestFinished(clearWedge);
  markWedged('Restart me.');
  await expect.poll(shown).toMatchObject({ status: 'degraded', last_sample_error: 'Restart me.' });
  clearWedge();
  await expect.poll(shown).toMatchObject({ status: 'online' });
});

test('a Vercel AI SDK model gets every tool, delegates, and is told of its mistakes', async () => {
  const { worker, boss, run } = await team();
  void run();
  const ask = async (model: MockLanguageModelV3) =>
    (
      await generateText({
        model,
        prompt: 'Go.',
        tools: vercelAiTools(boss),
        stopWhen: stepCountIs(2),
      })
    ).text;
  const model = modelCalling('delegate_task', {
    workspace_id: worker.id,
    task: 'count_words a b c',
  });

  expect(await ask(model)).toMatch(/TOOL_RESULT.*\\n3\\n/);
  expect(model.doGenerateCalls[0]?.tools?.map(({ name }) => name)).toEqual(
    toolRegistry.map(({ name }) => name),
  );
  expect(await ask(modelCalling('delegate_task', {}))).toMatch(/error-text.*invalid_arguments/);
});
