import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTool, toolRegistry, type ToolContext } from '@ligand/contracts';
import { afterAll, expect, test } from 'vitest';
import { loadTools } from './load-tools.js';

const folder = mkdtempSync(join(tmpdir(), 'ligand-tools-'));
afterAll(() => rmSync(folder, { recursive: true }));

function moduleWith(source: string) {
  const path = join(folder, `${crypto.randomUUID()}.mjs`);
  const zod = JSON.stringify(createRequire(import.meta.url).resolve('zod'));
  const prelude = `import z from ${zod};
    const tool = (name, run) => ({ name, run, short: 'Do.', whenToUse: 'Now.', section: 'a2a',
      input: z.object({ n: z.int().positive() }), hints: {} });`;
  writeFileSync(path, prelude + source);
  return path;
}

test("a module's tools are loaded once each, and its errors keep their hints", async () => {
  const path = moduleWith(`
    export const twice = tool('twice', async (_, { n }) => String(2 * n));
    export const limit = 3;
    export default [twice, tool('fail', async () => {
      throw Object.assign(new Error('No.'), { code: 'no', hint: 'Ask again.' });
    })];`);
  const tools = await loadTools([...toolRegistry, path]);
  const results = await Promise.all(tools.map((t) => runTool(t, {} as ToolContext, { n: '4' })));
  expect(results.map(({ text }) => text).sort()).toEqual(['8', 'Error: No. Ask again. (no)']);
});

test.each([
  [join(folder, 'missing.js'), 'there is no such file'],
  [moduleWith('export const limit = 3;'), 'it exports no tool'],
  [moduleWith('export default { name: "half", run() {} };'), 'a tool has no short, whenToUse'],
  [moduleWith('export default tool("list_peers", () => "");'), 'Two tools are named list_peers'],
])('a module that cannot serve is refused with the cause: %#', async (path, cause) => {
  await expect(loadTools([path])).rejects.toMatchObject({
    code: 'invalid_config',
    message: expect.stringContaining(cause),
  });
});
