import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { ChatFileTable } from './tables.js';

// A file's row has its first bytes, and chunks have the rest. Each chunk is a statement of its own,
// so a large file neither holds up other requests nor is in memory whole while it is read.

const CHUNK_BYTES = 512 * 1024;
/** Lets a request that waited for one chunk finish before the next. */
const PAUSE_MS = 3;

export interface StoredFile extends Pick<ChatFileTable, 'id' | 'name' | 'mime_type'> {
  readonly acknowledged: boolean;
  readonly size: number;
  readonly head: Uint8Array;
}

async function chunkOf(file: Blob, position: number): Promise<Buffer> {
  const start = position * CHUNK_BYTES;
  return Buffer.from(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
}

/** What goes in the file's own row. */
export const headOf = (file: Blob): Promise<Buffer> => chunkOf(file, 0);

/** Stores the rest. Nobody can read it until the file's row is there. */
export async function storeChunks(
  db: Db,
  owner: { workspace_id: string; file_id: string },
  file: Blob,
): Promise<void> {
  for (let position = 1; position * CHUNK_BYTES < file.size; position++) {
    const chunk = { ...owner, position, content: await chunkOf(file, position) };
    await db.insertInto('chat_file_chunks').values(chunk).execute();
    await sleep(PAUSE_MS);
  }
}

/** Deletes the chunks of files that have no row. */
export async function dropChunks(db: Db, fileIds: readonly string[]): Promise<void> {
  for (const id of fileIds) {
    await sql`
      delete from chat_file_chunks
      where file_id = ${id} and not exists (select from chat_files where id = ${id})`.execute(db);
  }
}

export function findFile(db: Db, workspaceId: string, id: string): Promise<StoredFile | undefined> {
  const size = sql<number>`octet_length(content) + (
    select coalesce(sum(octet_length(chunk.content)), 0) from chat_file_chunks chunk
    where file_id = chat_files.id
  )`;
  return db
    .selectFrom('chat_files')
    .select(['id', 'name', 'mime_type', 'acknowledged', 'content as head', size.as('size')])
    .where('workspace_id', '=', workspaceId)
    .where('id', '=', id)
    .executeTakeFirst();
}

/** Fails, and so never ends short, if the file is deleted meanwhile. */
export async function* contentOf(
  db: Db,
  { id, head, size }: StoredFile,
): AsyncGenerator<Uint8Array> {
  yield head;
  for (let position = 1, read = head.length; read < size; position++) {
    const { content } = await db
      .selectFrom('chat_file_chunks')
      .select('content')
      .where((eb) => eb.and({ file_id: id, position }))
      .executeTakeFirstOrThrow();
    read += content.length;
    yield content;
  }
}

/** A whole file, for sending on to a chat service. */
export async function readChatFile(
  { db }: { readonly db: Db },
  workspaceId: string,
  fileId: string,
): Promise<Pick<ChatFileTable, 'name' | 'mime_type' | 'content'> | undefined> {
  const file = await findFile(db, workspaceId, fileId);
  if (!file) return undefined;
  const chunks: Uint8Array[] = [];
  for await (const chunk of contentOf(db, file)) chunks.push(chunk);
  return { name: file.name, mime_type: file.mime_type, content: Buffer.concat(chunks) };
}
