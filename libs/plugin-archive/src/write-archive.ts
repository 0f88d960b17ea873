import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Header, Pax, type HeaderData } from 'tar';
import type { Archive } from './archive.js';

const BLOCK = 512;

/** A gzipped tar with no owners or times, so that the same files give the same bytes. */
export function writeArchive({ folders, files }: Archive): Promise<Buffer> {
  const blocks = [
    ...[...folders].flatMap((path) => entry({ path: `${path}/`, type: 'Directory', mode: 0o755 })),
    ...[...files].flatMap(([path, { chunks, isExecutable }]) =>
      entry({ path, type: 'File', mode: isExecutable ? 0o755 : 0o644 }, chunks),
    ),
    Buffer.alloc(2 * BLOCK),
  ];
  return promisify(gzip)(Buffer.concat(blocks));
}

function entry(fields: HeaderData, chunks: Buffer[] = []): Buffer[] {
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const header = Buffer.alloc(BLOCK);
  const needsPax = new Header({ ...fields, size, uid: 0, gid: 0, mtime: new Date(0) }).encode(
    header,
  );
  const longPath = needsPax ? [new Pax({ path: fields.path }).encode()] : [];
  return [...longPath, header, ...chunks, Buffer.alloc((BLOCK - (size % BLOCK)) % BLOCK)];
}
