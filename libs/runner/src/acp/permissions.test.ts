import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { ToolCallUpdate } from '@agentclientprotocol/sdk/unstable';
import { expect, test } from 'vitest';
import type { PermissionLevel } from '../hosts/host-facts.js';
import { hostForCommand } from '../hosts/registry.js';
import { scratchFolder } from '../test-support/fixtures.js';
import { isAllowed } from './permissions.js';

const at = (...paths: string[]) => ({ locations: paths.map((path) => ({ path })) });
const codexCall = (server: string) => ({ rawInput: { server }, _meta: { is_mcp_tool_call: true } });

test.each<[string, PermissionLevel, Partial<ToolCallUpdate>, boolean]>([
  ['own', 'ask', { title: 'mcp__ligand__list_peers' }, true],
  ['own', 'ask', { title: 'mcp__ligand__list_peers', kind: 'execute' }, false],
  ['own', 'ask', { title: 'mcp__ligand__other_tool' }, false],
  ['npx @agentclientprotocol/codex-acp@2.13.0', 'ask', codexCall('ligand'), true],
  ['codex-acp', 'ask', codexCall('bank'), false],
  ['codex-acp', 'ask', { rawInput: { server: 'ligand' } }, false],
  ['own', 'ask', { kind: 'edit', ...at('a.ts') }, false],
  ['own', 'ask', { kind: 'read', ...at('/given/notes.md') }, true],
  ['own', 'ask', { kind: 'read', ...at('/given/../token') }, false],
  ['own', 'edits', { kind: 'edit', ...at('src/new/a.ts') }, true],
  ['own', 'edits', { kind: 'edit', ...at('a.ts', '../b.ts') }, false],
  ['own', 'edits', { kind: 'edit', ...at('link/a.ts') }, false],
  ['own', 'edits', { kind: 'edit', ...at('.git/hooks/pre-commit') }, false],
  ['own', 'edits', { kind: 'edit' }, false],
  ['own', 'edits', { kind: 'execute', ...at('a.ts') }, false],
  ['own', 'all', { kind: 'execute' }, true],
])('%s at the level %s: %j goes ahead: %s', (command, level, call, expected) => {
  const cwd = scratchFolder();
  symlinkSync(scratchFolder(), join(cwd, 'link'));
  const policy = { level, cwd, readable: ['/given'], teamTools: ['list_peers'] };
  expect(
    isAllowed({ toolCallId: '1', ...call }, { ...policy, host: hostForCommand(command) }),
  ).toBe(expected);
});
