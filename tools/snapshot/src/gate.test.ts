import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderPrompt, toolInputSchema, toolRegistry, type ToolSpec } from '@ligand/contracts';
import { beforeEach, expect, test } from 'vitest';
import * as z from 'zod';
import { checkAdapter, snapshotTools } from '@ligand/tool-testing/internal';
import { runGate, type GateOptions } from './gate.js';
import { recordRelease } from './releases.js';
import { checkNames, checkPrompts } from './rules.js';
import { writeSnapshot } from './snapshot-folder.js';
import { temporaryFolder } from './test-support/fixtures.js';

const publish = (tools: readonly ToolSpec[]) =>
  tools.map((tool) => ({
    name: tool.name,
    description: tool.short,
    annotations: { readOnlyHint: tool.hints.readOnly },
    inputSchema: toolInputSchema(tool),
  }));

const surfacesOf = (tools: readonly ToolSpec[]) =>
  new Map([
    ['tools/mcp.yaml', snapshotTools(publish(tools))],
    ['prompts/a2a.md', renderPrompt('a2a', { tools })],
    ['prompts/memory.md', renderPrompt('memory', { tools })],
    ['prompts/cli.md', renderPrompt('cli', { tools })],
  ]);

const listPeers = toolRegistry.find(({ name }) => name === 'list_peers')!;
const others = toolRegistry.filter((tool) => tool !== listPeers);
const altered = (change: Partial<ToolSpec>) =>
  toolRegistry.map((tool) => (tool === listPeers ? { ...tool, ...change } : tool));
const names = { required: { 'tools/mcp.yaml': ['delegate_task'] }, retired: ['old_name'] };

let folder: string;
let releases: string;

function gate(tools: readonly ToolSpec[], options: Partial<GateOptions> = {}) {
  const current = surfacesOf(tools);
  return runGate({ folder, releases, current, violations: checkNames(current, names), ...options });
}

const failure = (text: string) => ({ passed: false, report: expect.stringContaining(text) });

beforeEach(() => {
  folder = temporaryFolder();
  releases = temporaryFolder();
  gate(toolRegistry, { update: true });
});

test('unchanged code passes, in a CRLF checkout too', () => {
  for (const [file, text] of surfacesOf(toolRegistry)) {
    writeFileSync(join(folder, file), text.replaceAll('\n', '\r\n'));
  }
  expect(gate(toolRegistry)).toEqual({ passed: true, report: 'All 4 snapshots match.' });
});

test('a missing, orphaned or conflicted snapshot fails', () => {
  rmSync(join(folder, 'tools/mcp.yaml'));
  expect(gate(toolRegistry)).toEqual(failure('the snapshot is missing'));

  writeFileSync(join(folder, 'tools/gone.yaml'), '{}');
  expect(gate(toolRegistry, { update: true })).toEqual(failure('the snapshot is orphaned'));
  gate(toolRegistry, { update: true, allowBreaking: true });
  expect(gate(toolRegistry).passed).toBe(true);

  writeFileSync(join(folder, 'prompts/a2a.md'), '<<<<<<< HEAD\n');
  expect(gate(toolRegistry)).toEqual(failure('merge conflict markers'));
});

test('a new tool fails as additive, until an update records it', () => {
  const tools = [...toolRegistry, { ...listPeers, name: 'ping', cli: undefined }];
  expect(gate(tools)).toEqual(failure('additive  the tool ping is new'));
  expect(gate(tools, { update: true }).passed).toBe(true);
  expect(gate(tools).passed).toBe(true);
});

test('a removed tool is named on each surface, and recorded only with the flag', () => {
  const read = () => readFileSync(join(folder, 'tools/mcp.yaml'), 'utf8');
  const { passed, report } = gate(others, { update: true });

  expect(passed).toBe(false);
  expect(report).toContain('Tool list: mcp (tools/mcp.yaml)\n  breaking  the tool list_peers was');
  expect(report).toContain('(prompts/a2a.md)\n  breaking  the entry for list_peers was removed');
  expect(report).toContain('(prompts/cli.md)\n  breaking  the entry for a2a peers was removed');
  expect(gate(others, { allowBreaking: true }).passed).toBe(false);
  expect(read()).toContain('list_peers:');

  expect(gate(others, { update: true, allowBreaking: true }).passed).toBe(true);
  expect(read()).not.toContain('list_peers:');
});

test.each([
  [
    'breaking  list_peers.team is new, and required',
    { input: listPeers.input.extend({ team: z.string() }) },
  ],
  [
    'breaking  list_peers: readOnlyHint changed',
    { hints: { ...listPeers.hints, readOnly: false } },
  ],
  ['wording   list_peers has a new description', { short: 'Lists peers.' }],
])('%s', (line, change) => {
  expect(gate(altered(change))).toEqual(failure(line));
  expect(gate(altered(change), { update: true }).passed).toBe(line.startsWith('wording'));
});

test('a required name is missed even when the snapshots changed with the code', () => {
  const tools = toolRegistry.filter(({ name }) => name !== 'delegate_task');
  for (const [file, text] of surfacesOf(tools)) writeFileSync(join(folder, file), text);
  const missed = failure('The required name "delegate_task" is gone from tools/mcp.yaml.');

  expect(gate(tools)).toEqual(missed);
  expect(gate(tools, { update: true, allowBreaking: true })).toEqual(missed);
});

test('a break of a release fails even when the snapshots hide it, until it is accepted', () => {
  expect(recordRelease(releases, '1.0.0', surfacesOf(toolRegistry))).toBe(true);
  expect(recordRelease(releases, '1.0.0', surfacesOf(others))).toBe(false);
  rmSync(folder, { recursive: true });

  const broken = failure('Since release 1.0.0, Tool list: mcp (tools/mcp.yaml)\n  breaking');
  expect(gate(others, { update: true })).toEqual(broken);
  for (const [file, text] of surfacesOf(others)) writeSnapshot(folder, file, text);
  expect(gate(others)).toEqual(broken);

  expect(gate(others, { update: true, allowBreaking: true }).passed).toBe(true);
  expect(readFileSync(join(releases, 'accepted-breaks.txt'), 'utf8')).toContain(
    '1.0.0 tools/mcp.yaml: the tool list_peers was removed or renamed\n',
  );
  expect(gate(others).passed).toBe(true);
  const fewer = others.filter(({ name }) => name !== 'inbox_pop');
  for (const [file, text] of surfacesOf(fewer)) writeSnapshot(folder, file, text);
  expect(gate(fewer)).toEqual(failure('the tool inbox_pop was removed'));
});

test('a retired name must not come back', () => {
  expect(gate(altered({ whenToUse: 'Call old_name.' }), { update: true })).toEqual(
    failure('The retired name "old_name" appears in prompts/a2a.md.'),
  );
});

test('an adapter must publish the registry', () => {
  const faults = (tools: readonly ToolSpec[]) => checkAdapter('MCP', publish(tools), toolRegistry);

  expect(faults(toolRegistry)).toEqual([]);
  expect(faults(altered({ name: 'peers' }))).toEqual([
    'MCP does not publish list_peers.',
    'MCP publishes peers, which is not in the registry.',
  ]);
  expect(faults(altered({ short: 'Other.' }))).toEqual([expect.stringContaining('description')]);
  expect(faults(altered({ input: z.object({ a: z.string() }) }))).toEqual([
    expect.stringContaining('schema'),
  ]);
});

test('every tool must be in its prompt blocks', () => {
  expect(checkPrompts(surfacesOf(toolRegistry), toolRegistry)).toEqual([]);
  expect(checkPrompts(surfacesOf(others), toolRegistry)).toEqual([
    'The a2a prompt block does not describe list_peers.',
    'The cli prompt block does not describe list_peers.',
  ]);
});
