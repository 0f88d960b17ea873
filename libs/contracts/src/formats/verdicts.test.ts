import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import * as formats from './index.js';

const CHECKS: Record<formats.FormatKind, (text: string) => formats.FormatIssue[]> = {
  plugin: formats.checkManifest,
  skill: (text) => formats.checkSkill(`---\n${text}\n---\n`, 'a'),
  workspace: formats.checkWorkspaceTemplate,
  org: formats.checkOrgTemplate,
  channel: formats.checkChannelFile,
};

const org = (node: string): string => `{name: o, workspaces: [{name: a, ${node}}]}`;
const inNode = (...fields: string[]): string[] => fields.map((field) => `workspaces[0:a].${field}`);

/** A text, and the fields of its errors in order. `''` stands for the whole file. */
const CASES: Record<formats.FormatKind, [string, string[]][]> = {
  plugin: [
    ['{name: Any Name, runtimes: [claude-code, claude_code, hermes], sha256: null, x: 1}', []],
    ['', ['']],
    ['[a]', ['']],
    ['{}', ['name']],
    ['{name: " "}', ['name']],
    [
      '{sha256: AB, runtimes: [x, crewai, [y]], tags: null, name: yes}',
      ['name', 'tags', 'runtimes[0]', 'runtimes[2]', 'sha256'],
    ],
  ],
  skill: [
    [`{name: a, description: ${'😀'.repeat(1024)}, license: null, metadata: {k: [1]}}`, []],
    ['{name: a, description: d, allowed-tools: [Read, Bash(git:*)]}', []],
    ['{}', ['name', 'description']],
    ['{name: a--b, description: d}', ['name', 'name']],
    [
      `{name: ${'A'.repeat(65)}, description: ${'d'.repeat(1025)}}`,
      ['name', 'name', 'name', 'description'],
    ],
    [
      '{name: a, description: d, license: 1, allowed-tools: [1], metadata: [], compatibility: 1}',
      ['compatibility', 'metadata', 'allowed-tools', 'license'],
    ],
  ],
  workspace: [
    [
      '{name: 7, runtime: external, tier: 4, runtime_config: {timeout: 1.5, required_env: null}}',
      [],
    ],
    ['', ['name', 'runtime']],
    ['{name: a, runtime: codex, tier: "2"}', ['tier']],
    ['{name: a, runtime: codex, tier: null}', ['tier']],
    [
      '{name: a, runtime: [codex], tier: true, runtime_config: {timeout: true, required_env: A}}',
      ['runtime', 'tier', 'runtime_config.required_env', 'runtime_config.timeout'],
    ],
  ],
  org: [
    [org('runtime: "", canvas: {x: 1, y: 2}, schedules: [{cron_expr: x, prompt_file: p.md}]'), []],
    [org('workspace_access: read_only, workspace_dir: /d, external: true, url: u'), []],
    ['{defaults: [], workspaces: []}', ['name', 'defaults', 'workspaces']],
    ['{name: o}', ['workspaces']],
    ['{name: o, workspaces: [1, {}]}', ['workspaces[0:?]', 'workspaces[1:?].name']],
    [org('runtime: {a: 1}, workspace_access: [none]'), inNode('runtime', 'workspace_access')],
    [org('external: true'), inNode('url')],
    [org('workspace_access: read_write'), inNode('workspace_dir')],
    [org('schedules: [{cron_expr: x}]'), inNode('schedules[0].prompt')],
    [org('children: [{name: b, tier: 5}]'), inNode('children[0:b].tier')],
    [
      org(
        'children: 1, external: yes, plugins: [1, 2], schedules: [{}], channels: [{type: lark}], workspace_access: read_only, tier: 0',
      ),
      inNode(
        'tier',
        'workspace_dir',
        'channels[0].config.webhook_url',
        'schedules[0].cron_expr',
        'schedules[0].prompt',
        'plugins',
        'url',
        'children',
      ),
    ],
  ],
  channel: [
    ['[]', []],
    ['{type: telegram, config: {bot_token: null}}', []],
    [
      '[{type: slack, config: {bot_token: t, channel_id: c}}, {type: discord, config: {webhook_url: u}}]',
      [],
    ],
    ['', ['']],
    ['text', ['']],
    ['{enabled: 1}', ['type']],
    ['{type: [telegram], config: 1}', ['type']],
    ['{type: telegram, config: [], enabled: 1}', ['config']],
    ['{type: telegram, enabled: null}', ['config.bot_token', 'enabled']],
    ['[1, {type: slack, config: {bot_token: t}}]', ['[0]', '[1].config.webhook_url']],
  ],
};

describe.each(formats.formatKinds)('the %s format', (kind) => {
  const ajv = new Ajv({ strictTypes: false });
  const matchesJsonSchema = ajv.compile(formats.formatJsonSchema(kind));

  it.each(CASES[kind])('judges case %# as its JSON Schema does', (text, fields) => {
    expect(CHECKS[kind](text).map(({ field }) => field ?? '')).toEqual(fields);
    expect(matchesJsonSchema(formats.parseYaml(text).value)).toBe(fields.length === 0);
  });
});

it.each([
  ['plugin', '{name: a, version: 1.0, tags: [1]}'],
  ['workspace', '{name: a, runtime: codex, effort: huge}'],
  ['org', '{name: o, defaults: {tier: x}, workspaces: [{name: a, canvas: 1}]}'],
] as const)('leaves the other fields of a %s to editors', (kind, text) => {
  expect(CHECKS[kind](text)).toEqual([]);
  const ajv = new Ajv({ strictTypes: false });
  expect(ajv.validate(formats.formatJsonSchema(kind), formats.parseYaml(text).value)).toBe(false);
});

it("counts a skill's lines as in its file, and wants text as the keys of its metadata", () => {
  expect(CHECKS.skill('name: a\ndescription: d\nlicense: 1\nmetadata: {1: x}')).toMatchObject([
    { line: 5, field: 'metadata' },
    { line: 4, field: 'license' },
  ]);
});
