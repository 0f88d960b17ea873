import type { A2aPart } from '@ligand/contracts';
import { pendingFileId } from '@ligand/contracts/internal/wire';
import type { Db } from '../../base/database/tables.js';
import { findFile, readChatFile } from './content.js';

const MOST_INLINE_BYTES = 5 * 2 ** 20;

/**
 * Puts the content of a workspace's own files in place of their URIs, which mean nothing to a
 * standard A2A agent. A file that is gone, or would take the parts past 5 MiB, keeps its URI.
 */
export async function inlineFiles(
  db: Db,
  workspaceId: string,
  parts: readonly A2aPart[] = [],
): Promise<A2aPart[]> {
  const inlined: A2aPart[] = [];
  let room = MOST_INLINE_BYTES;
  for (const part of parts) {
    const id = pendingFileId(part.file?.uri ?? '', workspaceId);
    const size = id ? (await findFile(db, workspaceId, id))?.size : undefined;
    const fits = id && size !== undefined && size <= room;
    const stored = fits ? await readChatFile({ db }, workspaceId, id) : undefined;
    if (!stored) {
      inlined.push(part);
      continue;
    }
    room -= stored.content.length;
    const bytes = Buffer.from(stored.content).toString('base64');
    const file = { name: part.file?.name ?? stored.name, mimeType: stored.mime_type, bytes };
    inlined.push({ ...part, file });
  }
  return inlined;
}
