import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { handler, Workspace, write } from '../test-support/configs-folder.js';
import { validatePath } from '../validate/validate-path.js';
import { fillCommand } from './fill-paths.js';
import { ownCodeIn } from './python-adaptor.js';
import { resolveAdaptor } from './resolve-adaptor.js';

const IMPORT = 'from plugins_registry.builtins import AgentskillsAdaptor';
const sh = (line: string): string => execFileSync('sh', ['-c', line], { encoding: 'utf8' });

async function install(space: Workspace, files, changes = {}) {
  const context = { ...space.context('my plugin', files), ...changes };
  const { adaptor } = await resolveAdaptor({ ...context, pluginName: 'p' });
  return { ...(await adaptor.install(context)), uninstall: () => adaptor.uninstall(context) };
}

describe('a Python adaptor', () => {
  it.each([
    `${IMPORT} as Adaptor  # noqa: F401`,
    `"""It's the default.\r\n\r\nimport os"""\r\nfrom __future__ import annotations\r\n${IMPORT} as Adaptor\r\n`,
    `from molecule_plugin import (\n  MCPServerAdaptor as Adaptor,\n)\n__all__ = ["Adaptor"]`,
    `${IMPORT}\nAdaptor = AgentskillsAdaptor`,
    `${IMPORT}\nclass Adaptor(AgentskillsAdaptor):\n    '''The same.'''\n    pass`,
  ])('that only names the default one is recognised: %#', (python) => {
    expect(ownCodeIn(python)).toBeUndefined();
  });

  it.each([
    [
      `${IMPORT}\nclass Adaptor(AgentskillsAdaptor):\n  async def install(self, ctx):\n    pass`,
      'async def install',
    ],
    [`${IMPORT} as Adaptor; import os`, 'import os'],
    ['from mine import AgentskillsAdaptor as Adaptor', 'from mine'],
    [`# ${IMPORT} as Adaptor`, 'does not name'],
  ])('that does more is told apart: %#', (python, found) => {
    expect(ownCodeIn(python)).toContain(found);
  });

  it("takes effect, with a hook that runs in any folder, and without the repository's notes", async () => {
    const space = new Workspace();
    const configsDir = join(space.root, "Ann's $work dir");
    const { source, warnings } = await install(
      space,
      {
        'plugin.yaml': 'name: p\nprompt_fragments: [./security.md]',
        'adapters/claude_code.py': Buffer.from(`\uFEFF${IMPORT} as Adaptor`, 'utf16le'),
        'hooks/guard.sh': 'echo guarded',
        'settings-fragment.json': JSON.stringify({
          hooks: { Stop: [handler('sh ${CLAUDE_DIR}/hooks/guard.sh')] },
        }),
        'security.md': 'Listed',
        'style.md': 'Unlisted',
        'README.zh.md': 'Dropped',
        'RELEASE-NOTES.md': 'Dropped',
        'essay.md': 'Dropped '.repeat(5000),
      },
      { configsDir },
    );
    const read = (path: string): string => space.read(join('..', "Ann's $work dir", path));
    expect(source).toBe('plugin');
    expect(sh(JSON.parse(read('.claude/settings.json')).hooks.Stop[0].hooks[0].command)).toBe(
      'guarded\n',
    );
    expect(read('CLAUDE.md').match(/Listed|Unlisted|Dropped/g)).toEqual(['Listed', 'Unlisted']);
    expect(warnings).toEqual([
      expect.stringContaining('RELEASE-NOTES.md'),
      expect.stringContaining('essay.md'),
    ]);
  });
});

it('a path stays one word within any quotes', () => {
  const forms = ['${D}/x', '$D/x', '"${D}/x"', `'\${D}'/x`, '"$(printf %s ${D})/x"', `"\${D}"'/x'`];
  const command = `: "it's" \\"; printf '%s\\n' ${forms.join(' ')}`;
  const folder = fc.string({ unit: fc.constantFrom(...' a\'"$`\\;&*()é'.split('')) });
  const property = fc.property(folder, (name) => {
    expect(sh(fillCommand(command, { D: `/${name}` }))).toBe(`/${name}/x\n`.repeat(forms.length));
  });
  fc.assert(property, { numRuns: 20, seed: 1 });
});

describe("a plugin in Claude Code's layout", () => {
  const manifest = (more = {}) => JSON.stringify({ name: 'p', author: { name: 'Acme' }, ...more });
  const files = {
    '.claude-plugin/plugin.json': manifest({ agents: ['./extra/critic.md'], skills: './skills/' }),
    '.mcp.json': JSON.stringify({ notes: { command: '${CLAUDE_PLUGIN_ROOT}/serve' } }),
    '.lsp.json': '{}',
    'hooks/hooks.json': JSON.stringify({
      description: 'x',
      hooks: { Stop: [handler('sh ${CLAUDE_PLUGIN_ROOT}/run.sh')] },
    }),
    'run.sh': 'echo "$CLAUDE_PLUGIN_ROOT"',
    'commands/git/push.md': 'Read ${CLAUDE_PLUGIN_ROOT}/run.sh for $1',
    'extra/critic.md': 'Criticise',
    'skills/plan/SKILL.md': '---\nname: Planning\nallowed-tools: [Read]\n---\nPlan',
    'skills/mine/SKILL.md': 'No front matter',
    'CLAUDE.md': 'For those who work on the plugin',
  };

  it('is valid, takes effect, and leaves nothing behind', async () => {
    const space = new Workspace({ '.claude/skills/mine/SKILL.md': 'Mine' });
    const start = space.snapshot();
    const { filesWritten, warnings, uninstall } = await install(space, files);
    const root = join(space.root, 'my plugin');
    expect(await validatePath('plugin', root)).toEqual([]);
    expect(filesWritten.toSorted()).toEqual([
      '.claude/agents/critic.md',
      '.claude/commands/git/push.md',
      '.claude/settings.json',
      '.claude/skills/plan/SKILL.md',
      'skills/mine/SKILL.md',
      'skills/plan/SKILL.md',
    ]);
    expect(warnings).toEqual([
      expect.stringContaining('.lsp.json'),
      expect.stringContaining('Kept .claude/skills/mine'),
    ]);
    const { hooks, mcpServers } = JSON.parse(space.read('.claude/settings.json'));
    expect(sh(hooks.Stop[0].hooks[0].command)).toBe(`${root}\n`);
    expect(mcpServers.notes).toMatchObject({
      command: `${root}/serve`,
      env: { CLAUDE_PLUGIN_ROOT: root },
    });
    expect(space.read('.claude/commands/git/push.md')).toBe(`Read ${root}/run.sh for $1`);
    await uninstall();
    expect(space.snapshot()).toEqual(start);
  });

  it.each([
    [{ '.claude-plugin/plugin.json': '{}' }, 'name is required'],
    [{ '.claude-plugin/plugin.json': manifest({ hooks: '../x.json' }) }, 'inside the plugin'],
    [{ '.claude-plugin/plugin.json': manifest({ commands: './gone' }) }, './gone'],
    [{ 'hooks/hooks.json': '{' }, 'hooks/hooks.json. It is not valid JSON'],
    [{ 'skills/plan/SKILL.md': '---\nname: x' }, 'no closing'],
  ])('has its fault named: %#', async (change, reason) => {
    const dir = write(join(new Workspace().root, 'p'), { ...files, ...change });
    expect(await validatePath('plugin', dir)).toMatchObject([
      { message: expect.stringContaining(reason) },
    ]);
  });
});

it("an org template's fault is placed in the file that it includes", async () => {
  const dir = write(join(new Workspace().root, 'org'), {
    'org.yaml': 'name: o\nworkspaces: [!include teams/a.yaml ]',
    'teams/a.yaml': 'name: a\nfiles_dir: ../up',
  });
  expect(await validatePath('org', dir)).toMatchObject([
    { file: join(dir, 'teams/a.yaml'), line: 2, field: 'workspaces[0:a].files_dir' },
  ]);
});
