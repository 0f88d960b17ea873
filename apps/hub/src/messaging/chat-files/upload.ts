import { randomUUID } from 'node:crypto';
import type { FileReference } from '@ligand/contracts';
import {
  pendingUri,
  safeFileName,
  UPLOAD_METHOD,
  uploadLimits,
} from '@ligand/contracts/internal/wire';
import { badRequest, tooLarge } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { LogChange } from '../activity/log.js';
import { dropChunks, headOf, storeChunks } from './content.js';
import type { ChatFileDeps } from './deps.js';
import { KEPT_DAYS } from './expire.js';

const MIB = 1024 * 1024;
export const QUOTA_BYTES: number = 1024 * MIB;

export interface Upload {
  workspaceId: string;
  files: readonly File[];
  /** False for what the agent itself sends to its user. */
  isForAgent: boolean;
}

/** Keeps all of the files, or none. */
export async function storeUpload(
  { db, activity }: Pick<ChatFileDeps, 'db' | 'activity'>,
  upload: Upload,
): Promise<FileReference[]> {
  const { workspaceId: workspace_id } = upload;
  const bytes = checkedTotal(upload.files);
  await checkQuota(db, workspace_id, bytes);
  const files = upload.files.map((file) => ({ id: randomUUID(), file }));
  try {
    for (const { id, file } of files) await storeChunks(db, { workspace_id, file_id: id }, file);
    return await activity.change(async (log) => {
      // Also keeps two uploads from taking the same free space.
      await log.lock(workspace_id);
      await checkQuota(log.trx, workspace_id, bytes);
      const references: FileReference[] = [];
      for (const { id, file } of files) references.push(await addFile(log, upload, id, file));
      return references;
    });
  } catch (error) {
    // If this fails too, expiry finds them.
    await dropChunks(
      db,
      files.map(({ id }) => id),
    ).catch(() => undefined);
    throw error;
  }
}

async function addFile(
  log: LogChange,
  { workspaceId: workspace_id, isForAgent }: Upload,
  id: string,
  file: File,
): Promise<FileReference> {
  const { size } = file;
  const name = safeFileName(file.name);
  const mimeType = bareType(file.type);
  await log.trx
    .insertInto('chat_files')
    .values({ id, workspace_id, name, mime_type: mimeType, size, content: await headOf(file) })
    .execute();
  const reference = { uri: pendingUri(workspace_id, id), name, mimeType, size };
  if (!isForAgent) return reference;
  await log.append({
    workspace_id,
    activity_type: 'a2a_receive',
    method: UPLOAD_METHOD,
    target_id: workspace_id,
    summary: `${UPLOAD_METHOD}: ${name}`,
    status: 'ok',
    request_body: JSON.stringify({ file_id: id, ...reference }),
    delivery: 'poll',
  });
  return reference;
}

function checkedTotal(files: readonly File[]): number {
  const { fileBytes: max, totalBytes } = uploadLimits;
  const big = files.find(({ size }) => size > max);
  if (big) {
    const filename = safeFileName(big.name);
    const fields = { filename, size: big.size, max };
    throw tooLarge(`${filename} is larger than ${max / MIB} MiB.`, 'Send a smaller file.', fields);
  }
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (total <= totalBytes) return total;
  throw badRequest(
    `The files are larger than ${totalBytes / MIB} MiB together.`,
    'Send fewer at once.',
  );
}

async function checkQuota(db: Db, workspaceId: string, bytes: number): Promise<void> {
  const { used } = await db
    .selectFrom('chat_files')
    .select(sql<number>`coalesce(sum(size), 0)`.as('used'))
    .where('workspace_id', '=', workspaceId)
    .executeTakeFirstOrThrow();
  if (used + bytes <= QUOTA_BYTES) return;
  throw tooLarge(
    `These files would take the workspace past its ${QUOTA_BYTES / MIB} MiB of chat files.`,
    `Send smaller ones, or wait: a file is dropped after ${KEPT_DAYS} days, unless the hub's retention is longer.`,
  );
}

function bareType(given: string): string {
  const type = given.replace(/;.*/s, '').trim();
  return /^([\w.+-]{1,127}\/[\w.+-]{1,127})?$/.test(type) ? type : 'application/octet-stream';
}
