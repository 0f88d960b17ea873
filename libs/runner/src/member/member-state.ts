import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Logger } from '@ligand/agent';
import { LigandError, type PlatformContract, type RouteInput } from '@ligand/contracts';
import { replaceFile } from '@ligand/std/fs';
import { isRecord, jsonOrText } from '@ligand/std/json';
import type { LateAnswer, TurnResult } from './turn.js';

const VERSION = 1;
const MOST_CONVERSATIONS = 1000;
const MOST_SEEN = 1000;

export type UsageReport = RouteInput<PlatformContract['budget']['report']>['body'];

/** The host's session that holds one conversation. */
export interface Conversation {
  readonly sessionId: string;
  /** The runtime and the folder. A session does not carry over to others. */
  readonly place: string;
  /** The digest of the instructions that the session has been given in a prompt. */
  instructions?: string;
  /** The cost that has been reported for it. A host gives the session's total. */
  costUsd?: number;
}

/** How far the work on one message has come. */
export interface Job {
  readonly taskId: string;
  /** The result of its last finished turn. */
  result?: TurnResult;
  turns: number;
  awaited: Record<string, string>;
  /** Those that have not had their turn yet. */
  answers: LateAnswer[];
  updatedAt: number;
}

interface Saved {
  /** The one that was used last comes last. */
  conversations: Record<string, Conversation>;
  /** By the message's activity id. */
  jobs: Record<string, Job>;
  /** The ids of answers that need no turn any more. */
  seen: string[];
  unreported: UsageReport[];
  pendingApprovals: string[];
}

/** What a member must still know after a crash, in one file. */
export class MemberState {
  #saved: Saved | undefined;

  constructor(
    private readonly file: string,
    private readonly logger: Logger,
  ) {}

  /** Read at first use, as another process may serve the workspace until then. */
  get data(): Saved {
    const empty = { conversations: {}, jobs: {}, seen: [], unreported: [], pendingApprovals: [] };
    return (this.#saved ??= { ...empty, ...this.#read() });
  }

  /** Returns once it is on the disk. */
  save(): void {
    const { data } = this;
    data.seen = data.seen.slice(-MOST_SEEN);
    for (const key of Object.keys(data.conversations).slice(0, -MOST_CONVERSATIONS))
      Reflect.deleteProperty(data.conversations, key);
    mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
    replaceFile(this.file, `${JSON.stringify({ version: VERSION, ...data })}\n`);
  }

  #read(): Partial<Saved> {
    if (!existsSync(this.file)) return {};
    const parsed = jsonOrText(readFileSync(this.file, 'utf8'));
    const { version, ...saved } = isRecord(parsed) ? parsed : { version: undefined };
    if (version === VERSION) return saved;
    if (typeof version === 'number' && version > VERSION) {
      throw new LigandError({
        code: 'unsupported_format',
        message: `${this.file} has format ${version}, and this Ligand reads format ${VERSION}.`,
        hint: 'Upgrade Ligand, or remove the file to start new conversations.',
      });
    }
    renameSync(this.file, `${this.file}.unreadable`);
    this.logger.warn(`Its conversations start afresh, as ${this.file}.unreadable is damaged.`);
    return {};
  }
}
