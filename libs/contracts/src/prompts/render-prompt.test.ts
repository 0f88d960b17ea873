import { expect, test } from 'vitest';
import { cliCommands } from '../tools/cli-commands.js';
import { toolRegistry } from '../tools/registry.js';
import { renderPrompt } from './render-prompt.js';

test.each(toolRegistry)(
  '$name is in its block, and in the CLI block unless it says why not',
  (tool) => {
    const block = renderPrompt(tool.section);
    expect(block).toContain(`\n- **${tool.name}**: ${tool.short}\n`);
    expect(block).toContain(`\n\n### ${tool.name}\n${tool.whenToUse}\n\n`);
    const [command] = cliCommands([tool]);
    expect(renderPrompt('cli').includes(`\`a2a ${command?.form.command}`)).toBe(!tool.whyNoCli);
  },
);

test('the blocks have their headings, and name no retired tool', () => {
  const blocks = (['a2a', 'memory', 'cli'] as const).map((kind) => renderPrompt(kind));
  expect(blocks.map((block) => block.split('\n\n')[0])).toEqual([
    '## Inter-Agent Communication',
    '## Hierarchical Memory (HMA)',
    '## Inter-Agent Communication',
  ]);
  expect(blocks.join()).not.toMatch(/delegate_to_workspace|check_delegation_status/);
});

test('a block without tools is empty', () => {
  expect(renderPrompt('memory', { tools: [] }) + renderPrompt('cli', { tools: [] })).toBe('');
});
