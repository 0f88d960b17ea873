import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { oldestFirst } from './ledger.js';

const CHUNK_BYTES = 256 * 1024;

interface Dated {
  created_at: string;
}

/** A JSON array that is ready to send. Close it whether or not it was read. */
export interface Spool {
  readonly body: ReadableStream<Uint8Array>;
  close(): Promise<void>;
}

/** Sorts entries by age through a temporary file, so that only their times are held in memory. */
export async function spoolOldestFirst(pages: AsyncIterable<Dated[]>): Promise<Spool> {
  const path = join(tmpdir(), `ligand-export-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  const places: (Dated & { position: number; length: number })[] = [];
  try {
    // Without a name, it goes when it is closed or the process dies.
    await unlink(path);
    let position = 0;
    for await (const page of pages) {
      const lines = page.map((entry) => {
        const line = Buffer.from(JSON.stringify(entry));
        places.push({ created_at: entry.created_at, position, length: line.length });
        position += line.length;
        return line;
      });
      await file.appendFile(Buffer.concat(lines));
    }
  } catch (error) {
    await file.close();
    throw error;
  }

  const rest = places.sort(oldestFirst).entries();
  const body = new ReadableStream<Uint8Array>({
    start: (stream) => stream.enqueue(Buffer.from('[')),
    async pull(stream) {
      const chunk: Buffer[] = [];
      for (let size = 0; size < CHUNK_BYTES;) {
        const { done, value } = rest.next();
        if (done) {
          stream.enqueue(Buffer.concat([...chunk, Buffer.from('\n]\n')]));
          stream.close();
          return;
        }
        const [index, { position, length }] = value;
        const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
        chunk.push(Buffer.from(index === 0 ? '\n' : ',\n'), buffer);
        size += length;
      }
      stream.enqueue(Buffer.concat(chunk));
    },
  });
  return { body, close: () => file.close() };
}
