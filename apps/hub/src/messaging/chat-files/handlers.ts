import { attachmentDisposition, pendingFileId } from '@ligand/contracts/internal/wire';
import { badRequest, notFound } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { ChatFileDeps } from './deps.js';
import type { ChatFileTable } from './tables.js';
import { storeUpload } from './upload.js';

type StoredFile = Pick<ChatFileTable, 'name' | 'mime_type' | 'content'>;

export function chatFileHandlers({ db, activity }: ChatFileDeps): HandlersOf<'chatFiles'> {
  const fileOf = (workspaceId: string, id: string) =>
    db
      .selectFrom('chat_files')
      .select(['name', 'mime_type', 'content'])
      .where('workspace_id', '=', workspaceId)
      .where('id', '=', id);

  return {
    async upload({ params: { id }, body, caller }) {
      await liveWorkspace(db, id);
      const upload = { workspaceId: id, files: body.files, isForAgent: caller.kind === 'admin' };
      return { status: 200, body: { files: await storeUpload(activity, upload) } };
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
      return asDownload(await fileOf(id, fileId).executeTakeFirstOrThrow(noSuchFile));
    },

    async readPending({ params: { id, file_id } }) {
      await liveWorkspace(db, id);
      const pending = fileOf(id, file_id).where('acknowledged', '=', false);
      return asDownload(await pending.executeTakeFirstOrThrow(notPending));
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

function asDownload({ name, mime_type, content }: StoredFile): Response {
  return new Response(new Uint8Array(content), {
    headers: {
      'content-type': mime_type || 'application/octet-stream',
      'content-length': String(content.length),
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
