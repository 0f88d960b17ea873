import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import { build } from 'vitepress';
import type { Files } from './page.js';
import { assemble } from './site/assemble.js';
import { faultyLinks } from './site/check-links.js';
import { app, built, generated } from './site/folders.js';

function write(folder: string, files: Files): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

try {
  const { pages, files } = await assemble();
  const markdown: Files = new Map(pages.map((page) => [page.path, page.markdown]));
  rmSync(generated, { recursive: true, force: true });
  write(generated, new Map([...files, ...markdown]));
  await build(app);
  // What llms.txt links to.
  write(built, markdown);
  const faults = faultyLinks(built);
  if (faults.length > 0) throw new Error(faults.join('\n'));
  console.error(`Built ${pages.length} pages into ${built}`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
