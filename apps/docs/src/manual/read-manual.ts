import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { code, fenced, page, type Files, type Page } from '../page.js';

export interface Manual {
  /** The pages in `docs`. */
  readonly pages: Page[];
  /** A page for each other file of the repository that they link to. */
  readonly sources: Page[];
  readonly images: Files;
}

/** Code comes first, so that what only looks like a link is passed over. */
const CODE_OR_LINK = /(`+)[\s\S]*?(?<!`)\1(?!`)|(?<=\]\()([^\s)#]+)/g;
const IMAGE = /\.(png|jpe?g|gif|svg|webp)$/i;

/** Reads `docs`, and follows its links into the repository. A link to nothing is an error. */
export function readManual(root: string): Manual {
  const written = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md') || IMAGE.test(name))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`);
  const queue = new Set(written);
  const manual: Manual = { pages: [], sources: [], images: new Map() };
  const dead: string[] = [];

  const relink = (file: string, markdown: string): string =>
    markdown.replace(CODE_OR_LINK, (match, _code, link?: string) => {
      if (!link || /^([a-z]+:|\/)/i.test(link)) return match;
      const target = posix.join(posix.dirname(file), decodeURI(link)).replace(/\/$/, '');
      const exists = statSync(join(root, target), { throwIfNoEntry: false });
      if (exists && !target.startsWith('..')) queue.add(target);
      else dead.push(`${file} links to ${link}, which is not in the repository.`);
      return encodeURI(`./${posix.relative(posix.dirname(sitePath(file)), sitePath(target))}`);
    });

  for (const file of queue) {
    const [path, onDisk] = [sitePath(file), join(root, file)];
    if (IMAGE.test(file)) manual.images.set(path, readFileSync(onDisk));
    else if (file.endsWith('.md')) {
      const markdown = relink(file, readFileSync(onDisk, 'utf8'));
      const title = /^# (.+)/m.exec(markdown)?.[1]?.replaceAll('`', '').trim() ?? file;
      manual[written.includes(file) ? 'pages' : 'sources'].push({ path, title, markdown });
    } else manual.sources.push(page(path, file, showSource(onDisk)));
  }
  if (dead.length > 0) throw new Error(dead.join('\n'));
  return manual;
}

function sitePath(file: string): string {
  // Pages in a hidden folder would not be built.
  const path = file.startsWith('docs/')
    ? file.slice(5)
    : `source/${file.replace(/(^|\/)\./g, '$1_')}`;
  return IMAGE.test(path) || path.endsWith('.md') ? path : `${path}.md`;
}

function showSource(path: string): string {
  if (statSync(path).isFile()) {
    const language = /\.(tsx?|js|json|ya?ml|sh)$/.exec(path)?.[1] ?? 'text';
    return fenced(language, readFileSync(path, 'utf8'));
  }
  const names = readdirSync(path).filter((name) => !['node_modules', 'dist'].includes(name));
  return `This folder of the repository holds ${names.map(code).join(', ')}.`;
}
