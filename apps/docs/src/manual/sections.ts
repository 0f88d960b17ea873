import type { Page } from '../page.js';

export interface Section {
  readonly title: string;
  readonly pages: readonly Page[];
}

const within = (folder: string, names: string): string[] =>
  names.split(' ').map((name) => `${folder}/${name}.md`);

/** The order of the written pages. */
const SECTIONS = {
  Tutorials: within('tutorials', 'first-team first-agent'),
  'How to work with a team': within(
    'how-to',
    'install run-a-team everyday-chores console approvals-and-budgets schedules chat-channels templates install-plugins troubleshooting',
  ),
  'How to add an agent': within(
    'how-to',
    'join-from-a-host connect-a-command write-an-agent standard-a2a from-molecule',
  ),
  'How to run a hub': within(
    'how-to',
    'run-a-hub back-up-and-upgrade tokens-and-secrets monitor memory-stores',
  ),
  'How to build on Ligand': within('how-to', 'client write-a-tool write-an-adapter write-a-plugin'),
  Concepts: [
    ...within('concepts', 'teams tasks delivery memory security storage'),
    'architecture.md',
  ],
  Reference: [
    ...within('reference', 'commands tools mcp state-folder'),
    'compatibility.md',
    'performance.md',
  ],
};

/** Puts every page in a section. One that has no place above goes under "More". */
export function groupPages(pages: readonly Page[]): Section[] {
  const sections = Object.entries(SECTIONS).map(([title, paths]) => ({
    title,
    pages: paths.flatMap((path) => pages.filter((page) => page.path === path)),
  }));
  const placed = new Set(sections.flatMap((section) => section.pages));
  const more = { title: 'More', pages: pages.filter((page) => !placed.has(page)) };
  return [...sections, more].filter((section) => section.pages.length > 0);
}
