import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const repository = fileURLToPath(new URL('../../..', import.meta.url));

function syncDocs(cwd: string, ...args: string[]) {
  const script = join(repository, 'scripts/sync-docs.js');
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], {
    env: {},
    cwd,
    encoding: 'utf8',
  });
  return { status, problems: stderr.split('\n').filter(Boolean) };
}

const block = (code: string, source?: string) =>
  `${source ? `<!-- include: ${source} -->\n\n` : ''}\`\`\`ts\n${code}\`\`\`\n`;

function folderWith(text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'ligand-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'docs'));
  const page = join(folder, 'docs/page.md');
  writeFileSync(page, text);
  writeFileSync(
    join(folder, 'a.ts'),
    '// #region r\none();\n// #endregion\n{\n  // #region r\n  two();\n  // #endregion\n}\n',
  );
  return { folder, page };
}

test("the pages' code is that of the examples", () => {
  expect(syncDocs(repository, '--check')).toEqual({ status: 0, problems: [] });
});

test('the check names a stale block, a lost region and TypeScript without a source', () => {
  const text = block('old();\n', 'a.ts#r') + block('', 'a.ts#gone') + block('loose();\n');
  const { folder, page } = folderWith(text);

  expect(syncDocs(folder, '--check')).toEqual({
    status: 1,
    problems: [
      expect.stringContaining('docs/page.md:1: The block differs from a.ts#r'),
      'docs/page.md:6: a.ts#gone does not exist.',
      expect.stringContaining('docs/page.md:10: TypeScript needs'),
    ],
  });
  expect(readFileSync(page, 'utf8')).toBe(text);
});

test('a sync joins the regions of one name, and leaves the prose', () => {
  const { folder, page } = folderWith(`Before\n\n${block('old();\n', 'a.ts#r')}\nAfter\n`);

  expect(syncDocs(folder).status).toBe(0);
  expect(readFileSync(page, 'utf8')).toBe(
    `Before\n\n${block('one();\n\ntwo();\n', 'a.ts#r')}\nAfter\n`,
  );
});
