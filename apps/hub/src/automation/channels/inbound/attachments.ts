import type { FileReference } from '@ligand/contracts';
import { safeFileName, uploadLimits } from '@ligand/contracts/internal/wire';
import { storeUpload } from '../../../messaging/chat-files/upload.js';
import type { Connection } from '../adapter.js';
import { adapters } from '../adapters.js';
import { asFailure, cannot, mayPass } from '../call-service.js';
import type { RemoteFile } from '../chat-event.js';
import type { ChannelDeps } from '../deps.js';
import { code } from '../formatting/write-markdown.js';
import type { ChannelRow } from '../tables.js';

interface Fetched {
  readonly attachments: FileReference[];
  /** A sentence for each file that did not come. */
  readonly failures: string[];
}

/** Copies a message's files from the service to the workspace's chat files. */
export async function fetchAttachments(
  hub: ChannelDeps,
  { channel_type, workspace_id: workspaceId }: ChannelRow,
  connection: Connection,
  files: readonly RemoteFile[],
): Promise<Fetched> {
  const { attachments, failures }: Fetched = { attachments: [], failures: [] };
  for (const [index, file] of files.entries()) {
    const download = (): Promise<Uint8Array> => adapters[channel_type].download(connection, file);
    try {
      if (index >= uploadLimits.files)
        throw cannot(`A message may have ${uploadLimits.files} files.`);
      const bytes = await download().catch((error: unknown) => {
        if (mayPass(asFailure(error))) return download();
        throw error;
      });
      const fetched = new File([new Uint8Array(bytes)], file.name, { type: file.mimeType });
      attachments.push(
        ...(await storeUpload(hub, { workspaceId, files: [fetched], isForAgent: true })),
      );
    } catch (error) {
      // The service sends the message again, to a hub that is not stopping.
      if (connection.signal.aborted) throw error;
      failures.push(
        `The file ${code(safeFileName(file.name))} did not reach the agent. ${asFailure(error).message}`,
      );
    }
  }
  return { attachments, failures };
}
