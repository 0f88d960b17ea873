import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManual } from '../manual/read-manual.js';
import { groupPages, type Section } from '../manual/sections.js';
import { blocks, type Files, type Page } from '../page.js';
import { commandPages } from '../reference/commands.js';
import { downloads } from '../reference/downloads.js';
import { environmentPage } from '../reference/environment.js';
import { httpPages } from '../reference/http.js';
import { promptsPage } from '../reference/prompts.js';
import { agentToolsPage, operatorToolsPage } from '../reference/tools.js';
import { typescriptPages } from '../reference/typescript.js';
import { app, root, SIDEBAR_FILE } from './folders.js';

/** Every page, and the other files that VitePress needs to build them. */
export async function assemble(): Promise<{ pages: Page[]; files: Files }> {
  const manual = readManual(root);
  const documents = downloads();
  const reference = [
    agentToolsPage(),
    await operatorToolsPage(),
    ...(await commandPages()),
    environmentPage(),
    promptsPage(),
    documents.page,
  ];
  const sections = [
    ...groupPages(manual.pages),
    { title: 'Tools, commands and variables', pages: reference },
    { title: 'HTTP API', pages: httpPages() },
    { title: 'TypeScript API', pages: typescriptPages(root) },
  ];
  const pages = [...sections.flatMap((section) => section.pages), ...manual.sources];
  const clash = pages.find((page) => pages.find(({ path }) => path === page.path) !== page);
  if (clash) throw new Error(`A written page and a generated one are both at ${clash.path}.`);
  return {
    pages,
    files: new Map([
      ...manual.images,
      ...[...documents.files].map(([path, text]) => [`public/${path}`, text] as const),
      ['index.md', readFileSync(join(app, 'home.md'))],
      ['public/icon.svg', readFileSync(join(root, 'apps/console/src/icon.svg'))],
      ['public/llms.txt', llmsText(sections)],
      [SIDEBAR_FILE, JSON.stringify(sections.map(sidebarGroup))],
    ]),
  };
}

function sidebarGroup({ title, pages }: Section, index: number): object {
  const items = pages.map((page) => ({ text: page.title, link: `/${page.path}` }));
  return { text: title, collapsed: index > 0, items };
}

function llmsText(sections: readonly Section[]): string {
  const list = ({ title, pages }: Section): string =>
    blocks(`## ${title}`, pages.map((page) => `- [${page.title}](/${page.path})`).join('\n'));
  const summary =
    '> A TypeScript toolkit that lets any agent join a team on the Molecule platform protocol, with its own server, the hub.';
  return `${blocks('# Ligand', summary, ...sections.map(list))}\n`;
}
