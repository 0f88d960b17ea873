import type { InboxMessage } from '@ligand/contracts';
import { InboundFiles } from '../files/inbound-files.js';
import type { Workspace } from '../workspace.js';
import { Claims } from './claims.js';
import { Poller } from './poller.js';
import { Queue } from './queue.js';
import { watchFolder } from './watch-folder.js';

/** One workspace's queue, and the work that fills it for as long as anyone needs that. */
export class Mailbox {
  readonly workspace: Workspace;
  readonly queue: Queue;
  readonly files: InboundFiles;
  readonly poller: Poller;
  readonly claims: Claims;
  #holders = 0;
  #filling = new AbortController();

  constructor(workspace: Workspace, onArrival: (message: InboxMessage) => void) {
    this.workspace = workspace;
    this.queue = new Queue(workspace.dir, onArrival);
    this.files = InboundFiles.of(workspace);
    this.poller = new Poller(workspace, this.queue, this.files);
    this.claims = new Claims(workspace);
    this.poller.onRows = (rows) => this.claims.noteArrivals(rows);
  }

  /** Of several processes that pop one message, exactly one is told true. */
  pop(activityId: string): boolean {
    if (!this.queue.pop(activityId)) return false;
    this.claims.forget(activityId);
    return true;
  }

  /** Gives the message if this agent may work on it, and drops one that nobody is to work on. */
  async take(message: InboxMessage): Promise<InboxMessage | undefined> {
    const id = message.activity_id;
    const claim = await this.claims.take(message);
    if (claim === 'taken') return undefined;
    // Another agent may have finished it just before it was claimed.
    if (claim !== 'done' && !claim.canceled.aborted && !this.queue.read().wasPopped(id))
      return { ...message, ...(claim.repeat && { repeat: true }) };
    this.queue.pop(id);
    this.claims.forget(id);
    return undefined;
  }

  /** Fetches what the platform has now, unless the background is keeping up with it. */
  async catchUp(signal?: AbortSignal): Promise<void> {
    if (this.#holders === 0 || !this.poller.hasSettled) await this.poller.catchUp(signal);
    await this.files.catchUp(this.queue.read().unread(), signal);
  }

  /** Keeps the queue filled until the signal is aborted. All who ask share one poller. */
  fillUntil(signal: AbortSignal): void {
    if (signal.aborted) return;
    signal.addEventListener('abort', () => {
      if (--this.#holders === 0) this.#filling.abort();
    });
    if (this.#holders++ > 0) return;
    this.#filling = new AbortController();
    void this.poller.run(this.#filling.signal);
    watchFolder(this.workspace.dir, () => this.#notice(), this.#filling.signal);
  }

  /** Announces what other processes have stored. */
  #notice(): void {
    try {
      this.queue.read();
    } catch {
      // The poller meets the same failure, and reports it.
    }
  }
}
