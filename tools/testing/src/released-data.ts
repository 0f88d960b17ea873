import { createReadStream } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { extract } from 'tar';

interface Member {
  id: string;
  token: string;
  params: { id: string };
}

/** What `released/record.js` stored with a release, in a folder of the test's own. */
export interface ReleasedData {
  folder: string;
  lead: Member;
  coder: Member;
  pusher: Member;
  delegationId: string;
  fileUri: string;
  dispose(): Promise<void>;
}

/** Unpacks the named parts: `hub`, `hub.backup`, `memory` or `agent`. */
export async function unpackRelease(version: string, parts: string[]): Promise<ReleasedData> {
  const folder = await mkdtemp(join(tmpdir(), 'ligand-released-'));
  const wanted = new Set([...parts, 'facts.json']);
  await pipeline(
    createReadStream(new URL(`../released/${version}.tar.br`, import.meta.url)),
    createBrotliDecompress({ chunkSize: 2 ** 20 }),
    extract({ cwd: folder, sync: true, filter: (path) => wanted.has(path.split('/')[0] ?? '') }),
  );
  const facts = JSON.parse(await readFile(join(folder, 'facts.json'), 'utf8')) as ReleasedData;
  return { ...facts, folder, dispose: () => rm(folder, { recursive: true }) };
}
