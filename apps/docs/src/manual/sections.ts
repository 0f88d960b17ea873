import type { Page } from '../page.js';

export interface Section {
  readonly title: string;
  readonly pages: readonly Page[];
}

/** The order of the written pages, by file name. */
const SECTIONS = {
  'Get started':
    'quick-start installing running-a-team hosts everyday-commands commands console from-molecule',
  Agents:
    'agent-tools mcp-server a2a-cli langchain connect remote-agents several-workspaces mcp-bridge standard-a2a tasks delivery files agent-state',
  'Run a hub':
    'hub tokens security operator-tools teams schedules channels approvals secrets hub-files events audit storage backup scaling performance',
  Memory: 'memory key-values memory-server memory-plugins memory-backfill',
  'Build on Ligand':
    'client openapi-and-mocks writing-a-tool writing-an-adapter plugins plugin-install plugin-adaptors architecture compatibility',
};

/** Puts every page in a section. One that has no place above goes under "More". */
export function groupPages(pages: readonly Page[]): Section[] {
  const sections = Object.entries(SECTIONS).map(([title, names]) => ({
    title,
    pages: names.split(' ').flatMap((name) => pages.filter(({ path }) => path === `${name}.md`)),
  }));
  const placed = new Set(sections.flatMap((section) => section.pages));
  const more = { title: 'More', pages: pages.filter((page) => !placed.has(page)) };
  return [...sections, more].filter((section) => section.pages.length > 0);
}
