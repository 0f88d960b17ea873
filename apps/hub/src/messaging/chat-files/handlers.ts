import { Readable } from 'node:stream';
import { attachmentDisposition, pendingFileId } from '@ligand/contracts/internal/wire';
import { badRequest, notFound } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { contentOf, findFile, type StoredFile } from './content.js';
import type { ChatFileDeps } from './deps.js';
import { storeUpload } from './upload.js';

export function chatFileHandlers({ db, activity }: ChatFileDeps): HandlersOf<'chatFiles'> {
  return {
    async upload({ params: { id }, body, caller }) {
      await liveWorkspace(db, id);
      const upload = { workspaceId: id, files: body.files, isForAgent: caller.kind === 'admin' };
      return { status: 200, body: { files: await storeUpload({ db, activity }, upload) } };
    },

    async download({ params: { id }, query }) {
      const fileId = pendingFileId(query.path, id);
      if (!fileId) {
        throw badRequest(
          "path is not the URI of one of this workspace's files.",
          'Give the uri that the upload answered with. The hub reads nothing from a disk.',
        );
      }
      await liveWorkspace(db, id);
      const file = await findFile(db, id, fileId);
      if (!file) throw noSuchFile();
      return asDownload(db, file);
    },

    async readPending({ params: { id, file_id } }) {
      await liveWorkspace(db, id);
      const file = await findFile(db, id, file_id);
      if (!file || file.acknowledged) throw notPending();
      return asDownload(db, file);
    },

    async ackPending({ params: { id, file_id } }) {
      await db
        .updateTable('chat_files')
        .set({ acknowledged: true })
        .where((eb) => eb.and({ workspace_id: id, id: file_id, acknowledged: false }))
        .returning('id')
        .executeTakeFirstOrThrow(notPending);
      return { status: 200, body: { acked: true } };
    },
  };
}

function asDownload(db: Db, file: StoredFile): Response {
  const { name, mime_type, size } = file;
  const content = Readable.from(contentOf(db, file), { objectMode: false });
  return new Response(Readable.toWeb(content) as ReadableStream, {
    headers: {
      'content-type': mime_type || 'application/octet-stream',
      'content-length': String(size),
      'content-disposition': attachmentDisposition(name),
    },
  });
}

const noSuchFile = (): Error =>
  notFound('This workspace has no such file.', 'It may have expired. Ask for it to be sent again.');

const notPending = (): Error =>
  notFound(
    'No such file waits for this workspace.',
    'If it was acknowledged, get it from the chat download route.',
  );
