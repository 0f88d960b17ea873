import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { afterAll, expect, test } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- ESLint loads it by path, too.
import { floorPlan } from '../../tools/lint/index.js';

const root = mkdtempSync(join(tmpdir(), 'ligand-lint-'));
afterAll(() => rmSync(root, { recursive: true }));
const files = {
  'low/people.ts': `declare module './db.js' { interface Tables { people: Row } }`,
  'high/posts.ts': `declare module './db.js' { interface Tables { posts: Row } }`,
  'high/fine.ts': `import '../low/people.js'; db.selectFrom('people'); db.insertInto('posts');`,
  'high/writes.ts': `db.updateTable('people as p');`,
  'low/imports.ts': `export type { Post } from '../high/posts.js';`,
  'low/reads.ts': `db.selectFrom('people').innerJoin('posts');`,
  'low/a.ts': `import type { B } from './b.js';`,
  'low/b.ts': `await import('./c.js');`,
  'low/c.ts': `export * from './a.js';`,
  'drawer/utils.ts': '',
};
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: ts.parser },
  plugins: { plan: floorPlan },
  rules: { 'plan/no-import-cycle': 2, 'plan/wings': [2, { root, order: ['low', 'high'] }] },
};

test.each([
  ['high/fine.ts', []],
  ['high/writes.ts', ['Only the low wing writes to people']],
  ['low/imports.ts', ['The low wing may not use high']],
  ['low/reads.ts', ['The low wing may not use high']],
  ['low/a.ts', ['leads back here: b.ts > c.ts > a.ts']],
  ['low/b.ts', ['leads back here: c.ts > a.ts > b.ts']],
  ['drawer/utils.ts', ['Put this file in one of the wings']],
])('%s', (path, faults) => {
  const found = new Linter({ cwd: root }).verify(files[path], config, join(root, path));
  expect(found.map(({ message }) => message)).toEqual(
    faults.map((text) => expect.stringContaining(text)),
  );
});
