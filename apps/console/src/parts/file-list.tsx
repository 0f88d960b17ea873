import { pendingFileId, safeFileName, type FilePart } from '@ligand/contracts/internal/wire';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useAction } from '../hub/use-action.js';
import { Icon } from './icon.js';
import { Failure } from './notices.js';

const KEEP_URL_MS = 60_000;

export function fileSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2
    ? `${Math.round(bytes / 1024)} KiB`
    : `${(bytes / 1024 ** 2).toFixed(1)} MiB`;
}

/** The files of a message. One that lives anywhere but on the hub is named, and never fetched. */
export function FileList({ files, ownerId }: { files: FilePart[]; ownerId: string }): VNode | null {
  const { api } = useConnection();
  const { run, error } = useAction();
  if (files.length === 0) return null;

  const download = async ({ name = 'file', uri = '', bytes }: FilePart): Promise<void> => {
    const content =
      bytes === undefined
        ? await (
            await api.chatFiles.download({ params: { id: ownerId }, query: { path: uri } })
          ).blob()
        : Uint8Array.from(atob(bytes), (character) => character.charCodeAt(0));
    // With its own type, an agent's HTML could open as a page of this origin.
    const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
  };

  return (
    <div class="files">
      {files.map((file) => {
        const isHere = file.bytes !== undefined || pendingFileId(file.uri ?? '', ownerId);
        return (
          <button
            type="button"
            class="chip"
            disabled={!isHere}
            onClick={() => run(() => download(file))}
          >
            <Icon name="file" />
            <span>{file.name ?? 'file'}</span>
            <small>{isHere ? file.size !== undefined && fileSize(file.size) : file.uri}</small>
          </button>
        );
      })}
      <Failure error={error} />
    </div>
  );
}
