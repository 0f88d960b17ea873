import { pendingFileId, type FilePart } from '@ligand/contracts/internal/wire';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';
import { useAction } from '../hub/use-action.js';
import { fileSize } from './format.js';
import { Icon } from './icon.js';
import { Failure } from './notices.js';
import { saveFile } from './save-file.js';

const MOST_PREVIEW_BYTES = 10 * 1024 * 1024;

/** Not SVG, which is a document and may hold scripts. */
const isPicture = ({ mimeType = '', name = '' }: FilePart): boolean =>
  /^image\/(png|jpeg|gif|webp|avif)$/i.test(mimeType) || /\.(png|jpe?g|gif|webp|avif)$/i.test(name);

/** The files of a message. One that lives anywhere but on the hub is named, and never fetched. */
export function FileList({ files, ownerId }: { files: FilePart[]; ownerId: string }): VNode | null {
  const { api } = useConnection();
  const { run, error } = useAction();
  if (files.length === 0) return null;

  const isHere = ({ bytes, uri = '' }: FilePart): boolean =>
    bytes !== undefined || pendingFileId(uri, ownerId) !== undefined;
  const read = async ({ uri = '', bytes }: FilePart, maxBytes?: number): Promise<BlobPart> => {
    if (bytes !== undefined) return Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0));
    const request = { params: { id: ownerId }, query: { path: uri }, maxBytes };
    return (await api.chatFiles.download(request)).blob();
  };

  return (
    <div class="files">
      {files
        .filter((file) => isHere(file) && isPicture(file))
        .map((file) => (
          <Preview key={file.uri} name={file.name} read={() => read(file, MOST_PREVIEW_BYTES)} />
        ))}
      {files.map((file) => (
        <button
          type="button"
          class="chip"
          disabled={!isHere(file)}
          onClick={() => run(async () => saveFile(file.name ?? 'file', await read(file)))}
        >
          <Icon name="file" />
          <span>{file.name ?? 'file'}</span>
          <small>{isHere(file) ? file.size !== undefined && fileSize(file.size) : file.uri}</small>
        </button>
      ))}
      <Failure error={error} />
    </div>
  );
}

/** Shows nothing for a file that is too large, gone or no picture. Its button says why. */
function Preview({ name, read }: { name?: string; read: () => Promise<BlobPart> }): VNode | null {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    // A browser tells the kinds of picture apart by their bytes, and never takes one for a page.
    const made = read().then(
      (content) => URL.createObjectURL(new Blob([content], { type: 'image/png' })),
      () => undefined,
    );
    void made.then(setUrl);
    return () => void made.then((old) => old && URL.revokeObjectURL(old));
  }, []);
  if (!url) return null;
  return (
    <div class="preview">
      <img src={url} alt={name ?? 'An attached image'} onError={() => setUrl(undefined)} />
    </div>
  );
}
