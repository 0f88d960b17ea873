import type { FilePart } from '@ligand/contracts/internal/wire';
import type { Change } from '../../../base/change.js';

export interface ChatKey {
  readonly channel_id: string;
  readonly chat_id: string;
}

export interface Outgoing extends ChatKey {
  readonly thread_id?: string | null;
  /** Markdown. */
  readonly text: string;
  readonly files?: readonly FilePart[];
  /** The row that counts as seen by the user once this is posted. */
  readonly activity_id?: string;
  /** The request that its buttons decide. */
  readonly approval_id?: string;
}

/** What waits to be posted. Each chat gets its messages in order, through outages and restarts. */
export interface Outbox {
  add(change: Change, message: Outgoing): Promise<void>;
}
