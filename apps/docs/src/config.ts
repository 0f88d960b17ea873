import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme, UserConfig } from 'vitepress';
import { app, built, generated, SIDEBAR_FILE } from './site/folders.js';
import { plainMarkdown } from './site/keep-text.js';

const config: UserConfig<DefaultTheme.Config> = {
  title: 'Ligand',
  description: 'Lets any agent join a team of agents.',
  lang: 'en-GB',
  srcDir: generated,
  outDir: built,
  cacheDir: join(app, 'dist/cache'),
  head: [['link', { rel: 'icon', href: '/icon.svg' }]],
  metaChunk: true,
  markdown: plainMarkdown,
  // The search index is one large chunk, which is fetched only when someone searches.
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    logo: '/icon.svg',
    search: { provider: 'local', options: { detailedView: false } },
    nav: [
      { text: 'Manual', link: '/tutorials/first-team', activeMatch: '^/(?!reference/).' },
      { text: 'Tools', link: '/reference/agent-tools' },
      { text: 'Commands', link: '/reference/ligand' },
      { text: 'HTTP API', link: '/reference/http/', activeMatch: '^/reference/http/' },
      {
        text: 'TypeScript',
        link: '/reference/typescript/',
        activeMatch: '^/reference/typescript/',
      },
    ],
    sidebar: JSON.parse(
      readFileSync(join(generated, SIDEBAR_FILE), 'utf8'),
    ) as DefaultTheme.Sidebar,
    footer: { message: 'Ligand is under the MIT licence.' },
  },
};

export default config;
