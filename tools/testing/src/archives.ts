import { gzipSync } from 'node:zlib';
import { Header, Pax, type HeaderData } from 'tar';

const BLOCK = 512;

/** Entries by path: a file's text, or the header of something else. */
export type Entries = Record<string, string | HeaderData>;

/** A tar with exactly these entries, including those that an archiver would not write. */
export function tarOf(entries: Entries): Buffer {
  const blocks = Object.entries(entries).flatMap(([path, entry]) => {
    const content = Buffer.from(typeof entry === 'string' ? entry : '');
    const fields = typeof entry === 'string' ? {} : entry;
    const header = Buffer.alloc(BLOCK);
    const data = { path, type: 'File', mode: 0o644, size: content.length, ...fields } as const;
    const needsPax = new Header(data).encode(header);
    const padding = Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK);
    return [...(needsPax ? [new Pax({ path }).encode()] : []), header, content, padding];
  });
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}

export const archiveOf = (entries: Entries): Buffer => gzipSync(tarOf(entries));
