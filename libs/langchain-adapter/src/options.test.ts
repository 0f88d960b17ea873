import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { createTools, systemPrompt } from './index.js';
import { agentOptionsOf, specsOf } from './options.js';

const env = {
  PLATFORM_URL: 'http://127.0.0.1:1',
  WORKSPACE_ID: randomUUID(),
  MOLECULE_WORKSPACE_TOKEN: 'from-the-environment',
  CONFIGS_DIR: '/state',
};

test('options that do not say who the agent is are laid over the environment', () => {
  expect(agentOptionsOf({ env, inbox: false, stateDir: undefined })).toMatchObject({
    token: 'from-the-environment',
    stateDir: '/state',
    inbox: false,
  });
});

test("the environment's token is not used with another address", () => {
  const platformUrl = 'http://127.0.0.1:2';
  expect(agentOptionsOf({ env, platformUrl })).toEqual({ platformUrl });
});

test('a subset is chosen by name or by spec, each tool once', () => {
  const chosen = specsOf(['recall_memory', 'list_peers', ...specsOf(['recall_memory'])]);
  expect(chosen.map(({ name }) => name)).toEqual(['recall_memory', 'list_peers']);
});

test('wrong settings are refused at once', () => {
  expect(() => createTools({ env: {} })).toThrow('PLATFORM_URL');
  expect(() => createTools({ env, tools: ['list_pears'] })).toThrow('no tool named "list_pears"');
});

test('the system prompt describes the chosen tools and no others', () => {
  const described = (prompt: string) => prompt.match(/(?<=^### ).*/gm)?.sort();
  const names = specsOf().map(({ name }) => name);
  expect(described(systemPrompt())).toEqual(names.sort());
  expect(systemPrompt({ tools: ['recall_memory'] })).toMatch(/^## Hierarchical Memory/);
  expect(described(systemPrompt({ tools: ['recall_memory'] }))).toEqual(['recall_memory']);
});
