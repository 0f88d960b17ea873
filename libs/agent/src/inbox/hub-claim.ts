import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { ApiError } from '@ligand/client';
import type { Activity, InboxMessage, PlatformApi, Task } from '@ligand/contracts';
import { pauseLoop } from '../platform/pacing.js';
import type { Workspace } from '../workspace.js';

/** A hub that is slow or away must not keep an agent from the work that it has. */
const LONGEST_ASK_MS = 2000;
/** Work that is over sooner than this costs no second request. */
const WATCH_AFTER_MS = 200;
/** For this long after a message came, the hub's word that nobody else has it holds. */
const UNCONTESTED_MS = 100;
const WATCH_SECS = 25;
const RETRY_MS = 1000;

type Verdict = Awaited<ReturnType<PlatformApi['tasks']['claim']>>;

/** One state folder's claims on the hub, which keep it apart from the folders on other machines. */
export class HubClaims {
  readonly #workspace: Workspace;
  #worker: string | undefined;
  #uncontested = { ids: new Set<string>(), at: 0 };

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  noteArrivals(rows: readonly Activity[]): void {
    const ids = rows.filter((row) => row.sole_reader).map(({ id }) => id);
    this.#uncontested = { ids: new Set(ids), at: performance.now() };
  }

  /** Undefined when the message has no task, or the hub cannot say, or need not be waited for. */
  async ask(message: InboxMessage): Promise<Verdict | undefined> {
    const request = this.#request(message);
    if (!request) return undefined;
    const { api } = this.#workspace.foreground;
    const send = (): Promise<Verdict | undefined> =>
      api.tasks.claim({ ...request, timeoutMs: LONGEST_ASK_MS }).catch(() => undefined);
    const { ids, at } = this.#uncontested;
    if (!ids.has(message.activity_id) || performance.now() - at > UNCONTESTED_MS) return send();
    // A waiting agent gets its message first.
    setImmediate(() => void send());
    return undefined;
  }

  /** Renews the claim until the signal is aborted, or the work is over. Then it gives the task. */
  async watch(message: InboxMessage, signal: AbortSignal): Promise<Task | undefined> {
    const request = this.#request(message);
    const { api } = this.#workspace.background;
    for (let pauseMs = WATCH_AFTER_MS; request && (await pauseLoop(pauseMs, signal));) {
      const began = performance.now();
      try {
        const query = { wait_secs: WATCH_SECS };
        const { outcome, task } = await api.tasks.claim({ ...request, query, signal });
        if (outcome === 'done') return task;
      } catch (error) {
        if (error instanceof ApiError && error.status === 404) return undefined;
      }
      pauseMs = RETRY_MS - (performance.now() - began);
    }
    return undefined;
  }

  #request({ task_id, activity_id, in_reply_to }: InboxMessage) {
    if (!task_id || in_reply_to !== undefined) return undefined;
    this.#worker ??= workerName(this.#workspace.dir);
    return { params: { task_id }, body: { worker: this.#worker, activity_id }, retries: 0 };
  }
}

/** The same after a restart, so that an agent need not wait for its own lease to run out. */
function workerName(dir: string): string {
  const { ino, dev } = fs.statSync(dir);
  return createHash('sha256').update(`${hostname()}:${dev}:${ino}`).digest('base64url');
}
