import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderOf, recordingLogger } from '../test-support/adapters.js';
import { withSecretsHidden } from './hide-secrets.js';
import { loadSkills, type LoadSkillsOptions } from './load-skills.js';

async function load(configPath: string, options: Partial<LoadSkillsOptions> = {}) {
  const logger = recordingLogger();
  return { skills: await loadSkills({ configPath, logger, ...options }), warnings: logger.lines };
}

const tool = (name: string) =>
  `{ name: '${name}', description: String(process.env.GH_TOKEN), invoke() {} }`;

function setToken(): void {
  vi.stubEnv('GH_TOKEN', 'mine');
  onTestFinished(() => void vi.unstubAllEnvs());
}

test('gaps are filled, and what is missing or broken is a warning', async () => {
  const dir = folderOf({
    'skills/good/SKILL.md': Buffer.from(
      '\uFEFF---\r\nname: Good\r\ntags: [a]\r\n---\r\n Do. \r\n',
      'utf16le',
    ),
    'skills/broken/SKILL.md': '---\nname: [\n---\nStill here.',
  });
  const { skills, warnings } = await load(dir, { names: ['good', 'gone', 'broken', '../out'] });
  const empty = { description: '', tags: [], examples: [], runtime: ['*'] };

  expect(skills).toEqual([
    {
      metadata: { ...empty, id: 'good', name: 'Good', tags: ['a'] },
      instructions: 'Do.',
      tools: [],
    },
    {
      metadata: { ...empty, id: 'broken', name: 'broken' },
      instructions: 'Still here.',
      tools: [],
    },
  ]);
  expect(warnings.join('\n')).toMatch(/gone.*missing.*\n.*without front matter[^]*not inside/);
});

test.each([
  ['claude-code', 1],
  ['[other, Claude_Code]', 1],
  ['"*"', 1],
  ['[]', 1],
  ['{ a: 1 }', 1],
  ['other', 0],
])('runtime: %s gives %i', async (runtime, count) => {
  const dir = folderOf({ 'skills/a/SKILL.md': `---\nruntime: ${runtime}\n---\nA` });
  expect((await load(dir, { runtime: 'claude-code' })).skills).toHaveLength(count);
});

test("a workspace's skill beats a plugin's", async () => {
  const dir = folderOf({
    'skills/a/SKILL.md': 'own',
    'p/a/SKILL.md': 'lent',
    'p/b/SKILL.md': 'extra',
  });
  const { skills } = await load(dir, { plugins: [{ skillsDir: join(dir, 'p') }] });
  expect(skills.map(({ instructions }) => instructions)).toEqual(['own', 'extra']);
});

test('tools load in order, from their own folder only, and see no secret', async () => {
  setToken();
  const dir = folderOf({
    'skills/a/SKILL.md': '---\n---\nA',
    'skills/a/scripts/b.cjs': `module.exports = { b: ${tool('b')} };`,
    'skills/a/scripts/a.mjs': `export const a = ${tool('a')}; export default [a];`,
    'skills/a/scripts/_helper.mjs': `export default ${tool('helper')};`,
    'skills/a/scripts/bad.mjs': 'throw new Error("oops");',
    'skills/a/scripts/old.py': '',
    'outside.mjs': `export default ${tool('outside')};`,
  });
  symlinkSync(join(dir, 'outside.mjs'), join(dir, 'skills/a/scripts/link.mjs'));
  const { skills, warnings } = await load(dir);

  expect(skills[0]?.tools.map((one) => `${one.name} ${one.description}`)).toEqual([
    'a undefined',
    'b undefined',
  ]);
  expect(warnings.join()).toMatch(/oops.*somewhere else.*Python/);
  expect(process.env.GH_TOKEN).toBe('mine');
});

test('secrets stay hidden until the last of overlapping loads ends', async () => {
  setToken();
  const first = withSecretsHidden(() => Promise.resolve());
  const second = withSecretsHidden(() => first.then(() => process.env.GH_TOKEN));

  expect(await second).toBeUndefined();
  expect(process.env.GH_TOKEN).toBe('mine');
});
