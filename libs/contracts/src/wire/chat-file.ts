import { uuid } from './scalars.js';

const LONGEST_NAME = 100;
const LONGEST_EXTENSION = 16;

/** The `method` of the row that says that a file was uploaded. */
export const UPLOAD_METHOD = 'chat_upload_receive';

/** How a message cites a file that the platform keeps. */
export const pendingUri = (workspaceId: string, fileId: string): string =>
  `platform-pending:${workspaceId}/${fileId}`;

/** The id in such a URI, if the file is this workspace's. */
export function pendingFileId(uri: string, workspaceId: string): string | undefined {
  const prefix = pendingUri(workspaceId, '');
  const text = uri.toLowerCase();
  return text.startsWith(prefix) ? uuid.safeParse(text.slice(prefix.length)).data : undefined;
}

/** A name that can stand in a path or a header as it is. */
export function safeFileName(given: string): string {
  const name = given.slice(given.lastIndexOf('/') + 1).replace(/[^A-Za-z0-9._-]/gu, '_');
  if (['', '.', '..'].includes(name)) return 'file';
  if (name.length <= LONGEST_NAME) return name;
  const extension = /\.[^.]*$/.exec(name.slice(-LONGEST_EXTENSION))?.[0] ?? '';
  return name.slice(0, LONGEST_NAME - extension.length) + extension;
}
