import { byteLength } from '@ligand/std/text';
import { uuid } from './scalars.js';

const LONGEST_NAME = 100;
/** File systems take 255, and a file is first written under a longer name. */
const LONGEST_NAME_BYTES = 200;
const LONGEST_EXTENSION = 16;

/** What Windows refuses, what a shell expands in quotes, and what is invisible, except joiners. */
const UNSAFE = /[<>:"|?*$`]|(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Cn}]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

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

/** A name that Linux, macOS and Windows all take, with its letters in any script. */
export function safeFileName(given: string): string {
  const base = given.slice(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
  const clean = base.replace(/\p{White_Space}/gu, ' ').replace(UNSAFE, '_');
  const name = fitted(clean.normalize().trimStart());
  return WINDOWS_DEVICE.test(name) ? fitted(`_${name}`) : name || 'file';
}

/** Cut to length before its extension, and without the last dots and spaces, which Windows drops. */
function fitted(name: string): string {
  const extension = /\.[^.]*$/.exec(name.slice(-LONGEST_EXTENSION))?.[0] ?? '';
  let stem = '';
  for (const character of name.slice(0, name.length - extension.length)) {
    const longer = stem + character + extension;
    if (longer.length > LONGEST_NAME || byteLength(longer) > LONGEST_NAME_BYTES) break;
    stem += character;
  }
  return (stem + extension).replace(/[. ]+$/, '');
}

/** The `Content-Disposition` for a safe name: in UTF-8, and in ASCII for old clients. */
export function attachmentDisposition(name: string): string {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${name.replace(/[^\w.-]/gu, '_')}"; filename*=UTF-8''${encoded}`;
}
