import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { listRoutes, platformContract } from '@ligand/contracts';
import { createMarkdownRenderer } from 'vitepress';
import { expect, onTestFinished, test } from 'vitest';
import { readManual } from '../manual/read-manual.js';
import { groupPages } from '../manual/sections.js';
import { page } from '../page.js';
import { httpPages } from '../reference/http.js';
import { faultyLinks } from './check-links.js';
import { root } from './folders.js';
import { plainMarkdown } from './keep-text.js';

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'ligand-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test('a linked file of the repository gets a page, and code is left alone', () => {
  const { pages, sources } = readManual(
    folderWith({ 'docs/a.md': '# A\n[`x`](../lib/x.ts) `f[0](y)`', 'lib/x.ts': 'let x;' }),
  );
  expect(pages[0]!.markdown).toBe('# A\n[`x`](./source/lib/x.ts.md) `f[0](y)`');
  expect(sources).toEqual([page('source/lib/x.ts.md', 'lib/x.ts', '```ts\nlet x;\n```')]);
});

test('pages in folders are read, and their links stay right', () => {
  const { pages } = readManual(
    folderWith({ 'docs/how-to/a.md': '[b](../concepts/b.md#c)', 'docs/concepts/b.md': '# B' }),
  );
  expect(pages.map(({ path, markdown }) => [path, markdown]).sort()).toEqual([
    ['concepts/b.md', '# B'],
    ['how-to/a.md', '[b](./../concepts/b.md#c)'],
  ]);
});

test('every page of the manual has a section, and is listed in the README', () => {
  const { pages } = readManual(root);
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  expect(groupPages(pages).map(({ title }) => title)).not.toContain('More');
  expect(
    pages.map(({ path }) => path).filter((path) => !readme.includes(`(docs/${path})`)),
  ).toEqual([]);
});

test('every page that a README or CONTRIBUTING names is there', () => {
  const readmes = ['libs', 'apps'].flatMap((parent) =>
    readdirSync(join(root, parent)).map((name) => join(parent, name, 'README.md')),
  );
  const named = ['README.md', 'CONTRIBUTING.md', ...readmes]
    .filter((file) => existsSync(join(root, file)))
    .flatMap((file) => readFileSync(join(root, file), 'utf8').match(/docs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/how-to/client.md');
  expect(named.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test('a link to a missing file is refused', () => {
  const folder = folderWith({ 'docs/a.md': '[x](../gone.ts)' });
  expect(() => readManual(folder)).toThrow('docs/a.md links to ../gone.ts');
});

test('dead anchors, dead downloads and loads from outside are found', () => {
  const html = `<h1 id="top"></h1><a href="/#top"></a><a href="https://example.com"></a>
    <a href="#gone"></a><a href="/x.json"></a><img src="https://example.com/x.png">`;
  expect(faultyLinks(folderWith({ 'index.html': html }))).toEqual([
    '/index.html links to #gone, which is not there.',
    '/index.html links to /x.json, which is not there.',
    '/index.html loads https://example.com/x.png from outside.',
  ]);
});

test('a page without a place goes under More', () => {
  const [hub, other] = [page('how-to/run-a-hub.md', 'Hub'), page('other.md', 'Other')];
  expect(groupPages([other, hub])).toEqual([
    { title: 'How to run a hub', pages: [hub] },
    { title: 'More', pages: [other] },
  ]);
});

test('text that looks like Vue stays text, and comments are hidden', async () => {
  const markdown = await createMarkdownRenderer('.', plainMarkdown);
  expect(markdown.render('<!-- include: x -->\n\n<id> {{ a }} `{{ b }}` {c}').trim()).toBe(
    '<p>&lt;id&gt; &#123;&#123; a }} <code>&#123;&#123; b }}</code> &#123;c}</p>',
  );
});

test('every route is described, with whether the hub serves it', () => {
  const sections = httpPages().flatMap(({ markdown }) => markdown.split('\n## '));
  const section = (id: string) => sections.find((text) => text.startsWith(`${id}\n`));
  for (const { group, name, route } of listRoutes(platformContract)) {
    expect(section(`${group}.${name}`)).toContain(`${route.method} ${route.path}`);
    expect(section(`${group}.${name}`)).toMatch(/```sh\n(curl|ligand api) /);
  }
  expect(section('tokens.list')).toContain('`401` The token is missing or not live.');
  expect(section('lifecycle.hibernate')).toContain('No, it answers 501.');
  expect(section('workspaces.create')).toContain('**Served by the hub:** Yes.');
});
