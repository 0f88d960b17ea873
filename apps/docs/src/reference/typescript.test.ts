import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../site/folders.js';
import { nameOf, parse } from './find-declaration.js';
import { describeEntry, typescriptPages } from './typescript.js';

test('a signature gets the comments of its source, and overloads share a section', () => {
  const { statements } = parse(
    'source.ts',
    `/** Opens it.\n * @example\n * open(1);\n */ export const open = () => {};
    export interface Options {
      /** In bytes. */
      size: number;
      name: string;
    }`,
  );
  const snapshot = `import { X } from 'x';
export function open(a: number): void;
export function open(a: string): void;
export interface Options {
    name: string;
    size: number;
}
type Hidden = X;`;
  const text = describeEntry(snapshot, (name) => statements.find((one) => nameOf(one) === name));

  expect(text).toContain(
    '### open\n\nOpens it.\n\n```ts\nopen(1);\n```\n\n```ts\nfunction open(a: number): void;\nfunction open(a: string): void;\n```',
  );
  expect(text).toContain('    name: string;\n    /** In bytes. */\n    size: number;');
  expect(text).toMatch(/## Types that are not exported\n[^#]*\(#hidden\)\n\n### Hidden/);
  expect(text).not.toContain('import');
});

test('every export of every snapshot is on its page, with comments from other files', () => {
  const pages = new Map(typescriptPages(root).map(({ title, markdown }) => [title, markdown]));
  const folder = join(root, 'tools/snapshot/snapshots/typescript');
  for (const file of readdirSync(folder)) {
    const markdown = pages.get(`@ligand/${file.slice(0, -4).replaceAll('.', '/')}`);
    const exported = readFileSync(join(folder, file), 'utf8').matchAll(
      /^export (?:abstract )?(?:function|const|class|interface|type) (\w+)/gm,
    );
    const missing = [...exported].filter(([, name]) => !markdown?.includes(`\n### ${name}\n`));
    expect(missing.map(([, name]) => `${file}: ${name}`)).toEqual([]);
  }
  expect(pages.get('@ligand/client/msw')).toContain('### sampleBody\n\nWhat a route answers');
});
