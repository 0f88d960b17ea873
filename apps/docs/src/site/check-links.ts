import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ORIGIN = 'http://site.invalid';

/** What VitePress does not check: anchors, downloads, navigation, and loads from elsewhere. */
export function faultyLinks(folder: string): string[] {
  const pages = new Map(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.html'))
      .map((file) => [`/${file.replaceAll('\\', '/')}`, readFileSync(join(folder, file), 'utf8')]),
  );
  return [...pages].flatMap(([page, html]) =>
    [...html.matchAll(/<(\w+)\b[^<>]*?\s(?:href|src)="([^"]*)"/g)].flatMap(([, tag, link = '']) => {
      const url = new URL(link, ORIGIN + page);
      if (url.origin !== ORIGIN) {
        return tag === 'a' || url.protocol === 'data:'
          ? []
          : [`${page} loads ${link} from outside.`];
      }
      const path = decodeURIComponent(url.pathname).replace(/\/$/, '/index.html');
      const anchor = decodeURIComponent(url.hash.slice(1));
      const isThere = anchor
        ? pages.get(path)?.includes(` id="${anchor}"`)
        : pages.has(path) || existsSync(join(folder, path));
      return isThere ? [] : [`${page} links to ${link}, which is not there.`];
    }),
  );
}
