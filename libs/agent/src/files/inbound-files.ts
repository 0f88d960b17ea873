import { createHash } from 'node:crypto';
import type { Activity, Attachment, InboxMessage } from '@ligand/contracts';
import {
  pendingFileId,
  readFileParts,
  safeFileName,
  uploadLimits,
  type FilePart,
} from '@ligand/contracts/internal/wire';
import { messageOf } from '@ligand/std/errors';
import type { Workspace } from '../workspace.js';
import { Downloads, type DownloadSource } from './downloads.js';
import { StagingFolder } from './staging-folder.js';

const SWEEP_EVERY_MS = 60 * 60 * 1000;
/** Starts the URI that we give to a file that came inside its message. */
const INLINE = 'inline:';

/**
 * The files that one workspace's messages cite. It is the message that starts a download, never
 * the upload's own row: Molecule also writes one for a file that the agent sent, and to
 * acknowledge that file would take it from the user.
 */
export class InboundFiles {
  readonly #source: DownloadSource;
  readonly #folder: StagingFolder;
  readonly #downloads: Downloads;
  #sweptAt = -Infinity;

  constructor(dir: string, source: DownloadSource) {
    this.#source = source;
    this.#folder = new StagingFolder(dir);
    this.#downloads = new Downloads(source, this.#folder);
  }

  static of({ dir, settings, background, logger }: Workspace): InboundFiles {
    const { id: workspaceId, pollIntervalMs: firstRetryMs } = settings;
    return new InboundFiles(dir, { workspaceId, api: background.api, logger, firstRetryMs });
  }

  /** Stages the files in the messages' rows, and gives the messages as they are to be stored. */
  async receive(
    messages: InboxMessage[],
    rows: Pick<Activity, 'id' | 'request_body'>[],
    signal?: AbortSignal,
  ): Promise<InboxMessage[]> {
    const bodies = new Map(rows.map((row) => [row.id, row.request_body]));
    const received = messages.map((message) => {
      const parts = readFileParts(bodies.get(message.activity_id));
      if (parts.length === 0) return message;
      return { ...message, attachments: parts.map((part) => this.#accept(part)) };
    });
    await this.#downloads.settle([...this.#cited(received).keys()], signal);
    return received;
  }

  /** Tries again for what the unread messages lack, and clears out old files. Gives what it tried. */
  tend(unread: Iterable<InboxMessage>): string[] {
    const cited = this.#cited(unread);
    if (performance.now() - this.#sweptAt > SWEEP_EVERY_MS) this.#sweep(new Set(cited.keys()));
    const missing = [...cited].filter(
      ([key, { status }]) => status === 'pending' && !this.#folder.find(key),
    );
    for (const [key, { name }] of missing) this.#downloads.start(key, name);
    return missing.map(([key]) => key);
  }

  /** As {@link tend}, for a caller that is about to show the messages. */
  catchUp(unread: Iterable<InboxMessage>, signal?: AbortSignal): Promise<void> {
    return this.#downloads.settle(this.tend(unread), signal);
  }

  /** A stored message, with its attachments as they are now. */
  present(message: InboxMessage): InboxMessage {
    const attachments = message.attachments?.map((attachment) => this.#describe(attachment));
    return { ...message, ...(attachments && { attachments }) };
  }

  close(): void {
    this.#downloads.cancel();
  }

  #accept({ uri, bytes, ...facts }: FilePart): Attachment {
    const name = facts.name ?? '';
    const known = { ...facts, name: name || 'file', mimeType: facts.mimeType || undefined, uri };
    const refused = (note: string): Attachment => ({ ...known, status: 'unavailable', note });
    if (bytes === undefined || (uri && !bytes)) {
      const fileId = pendingFileId(uri ?? '', this.#source.workspaceId);
      if (!fileId) return refused('It was not uploaded to this workspace, so it is not fetched.');
      this.#downloads.start(fileId, name);
      return { ...known, status: 'pending' };
    }
    if (/[^\w+/=\s-]/.test(bytes)) return refused('Its bytes are not base64.');
    const content = Buffer.from(bytes, 'base64');
    if (content.length > uploadLimits.fileBytes)
      return refused(`It is larger than ${uploadLimits.fileBytes} bytes.`);
    const hash = createHash('sha256').update(`${safeFileName(name)}/`);
    const key = hash.update(content).digest('hex').slice(0, 32);
    // A failure here fails the poll, which then reads the row again.
    this.#folder.save(key, name, content);
    return { ...known, uri: INLINE + key, status: 'ready' };
  }

  #describe(attachment: Attachment): Attachment {
    const key = this.#keyOf(attachment);
    if (!key) return { ...attachment };
    const staged = this.#folder.find(key);
    if (staged) return { ...attachment, ...staged, status: 'ready' };
    if (attachment.status === 'ready')
      return { ...attachment, status: 'unavailable', note: 'Its local copy was removed.' };
    const failure = this.#downloads.failureOf(key);
    if (failure?.retryAt === Infinity)
      return { ...attachment, status: 'unavailable', note: failure.reason };
    return {
      ...attachment,
      note: 'Not downloaded yet. Peek at the inbox again before you pop it.',
    };
  }

  #keyOf({ uri = '', status }: Attachment): string | undefined {
    if (status === 'unavailable') return undefined;
    if (status === 'ready') return uri.slice(INLINE.length);
    return pendingFileId(uri, this.#source.workspaceId);
  }

  #cited(messages: Iterable<InboxMessage>): Map<string, Attachment> {
    const cited = new Map<string, Attachment>();
    for (const { attachments = [] } of messages) {
      for (const attachment of attachments) {
        const key = this.#keyOf(attachment);
        if (key) cited.set(key, attachment);
      }
    }
    return cited;
  }

  #sweep(needed: ReadonlySet<string>): void {
    this.#sweptAt = performance.now();
    this.#downloads.keepOnly(needed);
    try {
      this.#folder.sweep(needed);
    } catch (error) {
      this.#source.logger.warn(`Could not clear out old files: ${messageOf(error)}`);
    }
  }
}
