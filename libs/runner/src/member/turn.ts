import type { InboxMessage, ToolContext } from '@ligand/contracts';

/** How something that a job was waiting for has ended: a delegation, or a request for approval. */
export interface LateAnswer {
  readonly id: string;
  /** Empty for a person's decision. */
  readonly peerId: string;
  readonly state: string;
  readonly text: string;
  readonly attachments?: InboxMessage['attachments'];
}

/** One run of a host or a command. A job takes one for its message, and one for each wake-up. */
export interface Turn {
  /** The message that gave the job. */
  readonly message: InboxMessage;
  readonly taskId: string;
  /** Turns with the same key share a history. */
  readonly conversation: string;
  /** Empty in a job's first turn. */
  readonly answers: readonly LateAnswer[];
  /** What the job's previous turn ended with. */
  readonly earlierText: string;
  /** How many turns the job has finished. */
  readonly number: number;
  /** Whether a run of this same turn was cut off. */
  readonly isRepeat: boolean;
  /** What the job is waiting for: each id, with the peer that will answer it. */
  readonly awaited: ReadonlyMap<string, string>;
  readonly signal: AbortSignal;
  toolContext(signal: AbortSignal): ToolContext;
  /** Keeps the job open until the answer with this id has had a turn. */
  waitFor(id: string, peerId: string): void;
  /** Notes that this turn has seen the answer with this id, which then wakes nothing. */
  markSeen(id: string): void;
}

export interface TurnResult {
  readonly text: string;
  /** Whether the text asks the sender something, so that the task stays open for the answer. */
  readonly isQuestion?: boolean;
}
