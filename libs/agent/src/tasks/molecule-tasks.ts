import type { Activity, DelegationRow, PlatformApi } from '@ligand/contracts';
import { idempotencyKey } from '@ligand/contracts/internal/delegation';
import { cutToBytes } from '@ligand/std/text';
import { fetchWindow, logReader, secondsBackTo, WHOLE_LOG_SECS } from '../inbox/read-log.js';
import type { Logger } from '../logger.js';
import { endInResult, readEnds, taskIdIn } from './read-ends.js';
import { TaskRecord, type OwnTask, type TaskChange, type TaskEnd } from './task-record.js';

type Delegations = PlatformApi['delegations'];
type Input<Name extends keyof Delegations> = Parameters<Delegations[Name]>[0];
type Output<Name extends keyof Delegations> = ReturnType<Delegations[Name]>;

const MOST_LISTED = 50;
const PREVIEW_BYTES = 300;
const MOST_SEARCHED_ROWS = 5000;

const now = (): string => new Date().toISOString();
const opening = (id: string, peerId: string, createdAt = now()): TaskChange => ({
  type: 'open',
  task: { id, peerId, createdAt },
});
const ending = (id: string, end: TaskEnd): TaskChange => ({ type: 'end', id, end, endedAt: now() });

/**
 * The delegation routes as they should answer. Molecule lists only 25 tasks, cuts their answers,
 * and cannot tell whether a polling peer has answered, so the agent keeps its own record.
 */
export class MoleculeTasks {
  readonly #record: TaskRecord;

  constructor(
    private readonly api: PlatformApi,
    private readonly workspaceId: string,
    { dir, logger }: { dir: string; logger: Logger },
  ) {
    this.#record = new TaskRecord(dir, logger);
  }

  async create(input: Input<'create'>): Output<'create'> {
    const { target_id, task, idempotency_key: key } = input.body;
    const isOwnKey = key === (await idempotencyKey(this.workspaceId, target_id, task));
    // Molecule never frees a key, so a task that is asked for again takes one made of the last.
    const keyAfter = (id: string): Promise<string> =>
      idempotencyKey(this.workspaceId, target_id, id);
    const last = [...this.#record.read().values()].findLast(
      (earlier) => isOwnKey && earlier.key === key && earlier.end?.outcome === 'answered',
    );
    let body = last ? { ...input.body, idempotency_key: await keyAfter(last.id) } : input.body;
    for (;;) {
      const created = await this.api.delegations.create({ ...input, body });
      const id = created.delegation_id;
      if (!('idempotent_hit' in created)) {
        this.#record.write([
          { type: 'open', task: { id, peerId: target_id, createdAt: now(), key } },
        ]);
        return created;
      }
      const earlier = this.#record.read().get(id);
      const known = earlier?.end ? earlier : await this.#find(id, [], input.signal);
      if (!known) return created;
      if (!known.end || !isOwnKey) return { ...created, status: this.#asRow(known).status };
      const next = await keyAfter(id);
      if (next === body.idempotency_key) return created;
      body = { ...body, idempotency_key: next };
    }
  }

  record(input: Input<'record'>): Output<'record'> {
    this.#record.write([opening(input.body.delegation_id, input.body.target_id)]);
    return this.api.delegations.record(input);
  }

  update(input: Input<'update'>): Output<'update'> {
    const { status, error: reason = '', response_preview: text = '' } = input.body;
    const end: TaskEnd =
      status === 'completed' ? { outcome: 'answered', text } : { outcome: 'failed', reason };
    this.#record.write([ending(input.params.delegation_id, end)]);
    return this.api.delegations.update(input);
  }

  async list(input: Input<'list'>): Output<'list'> {
    const id = input.query?.delegation_id;
    const ended = id ? this.#record.read().get(id) : undefined;
    if (ended?.end) return [this.#asRow(ended, { isWhole: true })];
    const listed = await this.api.delegations.list(input);
    if (id) {
      const task = await this.#find(id, listed, input.signal);
      return task ? [this.#asRow(task, { isWhole: true })] : [];
    }
    const newest = (): OwnTask[] =>
      [...this.#record.read().values()]
        .sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt))
        .slice(-MOST_LISTED)
        .reverse();
    this.#adopt(listed);
    const waitedFor = new Set(newest().flatMap((task) => (task.end ? [] : task.peerId)));
    await Promise.all([...waitedFor].map((peerId) => this.#refresh(peerId, input.signal)));
    return newest().map((task) => this.#asRow(task));
  }

  /** Keeps the answers among rows of the log, which outlast both the inbox and the log that way. */
  noteEnds(rows: readonly Activity[]): void {
    const tasks = this.#record.read();
    const changes = [...readEnds(rows)].flatMap(([id, { peerId, end }]) => {
      const task = tasks.get(id);
      return task && !task.end && task.peerId === peerId ? ending(id, end) : [];
    });
    if (changes.length > 0) this.#record.write(changes);
  }

  /** A task as it stands now, whichever program delegated it. */
  async #find(
    id: string,
    listed: DelegationRow[],
    signal?: AbortSignal,
  ): Promise<OwnTask | undefined> {
    this.#adopt(listed.filter((row) => row.delegation_id === id));
    const task = this.#record.read().get(id) ?? (await this.#search(id, signal));
    if (!task || task.end) return task;
    await this.#refresh(task.peerId, signal);
    return this.#record.read().get(id);
  }

  /** Takes from Molecule's list what can be trusted: that a task exists, a failure, a whole answer. */
  #adopt(listed: DelegationRow[]): void {
    const tasks = this.#record.read();
    const changes = listed.toReversed().flatMap((row): TaskChange[] => {
      const { delegation_id: id, target_id, response_preview: preview } = row;
      if (!id || tasks.get(id)?.end) return [];
      const opened = tasks.has(id) || !target_id ? [] : [opening(id, target_id, row.created_at)];
      const isWhole =
        row.status === 'completed' && preview !== undefined && !preview.endsWith('...');
      const end: TaskEnd | undefined =
        row.status === 'failed'
          ? { outcome: 'failed', reason: row.error ?? row.summary }
          : isWhole
            ? endInResult(preview)
            : undefined;
      return end ? [...opened, ending(id, end)] : opened;
    });
    if (changes.length > 0) this.#record.write(changes);
  }

  async #search(id: string, signal?: AbortSignal): Promise<OwnTask | undefined> {
    const list = logReader(this.api, this.workspaceId, { type: 'delegation' }, signal);
    const { rows } = await fetchWindow(list, {
      since_secs: WHOLE_LOG_SECS,
      isEnough: (_oldest, count) => count >= MOST_SEARCHED_ROWS,
    });
    const request = rows.find((row) => taskIdIn(row) === id && row.target_id);
    if (!request?.target_id) return undefined;
    const found = readEnds(rows).get(id);
    const opened = opening(id, request.target_id, request.created_at);
    return this.#record.write(found ? [opened, ending(id, found.end)] : [opened]).get(id);
  }

  /** Reads all that passed with a peer since its oldest open task. */
  async #refresh(peerId: string, signal?: AbortSignal): Promise<void> {
    const tasks = [...this.#record.read().values()].filter((task) => task.peerId === peerId);
    const earliest = (some: OwnTask[]): number =>
      Math.min(Date.now(), ...some.map((task) => Date.parse(task.createdAt)));
    const openSinceMs = earliest(tasks.filter((task) => !task.end));
    // An unmarked answer goes by order, so the tasks that were open beside that one count too.
    const overlapping = tasks.filter(
      ({ endedAt }) => !endedAt || Date.parse(endedAt) >= openSinceMs,
    );
    const since_secs = secondsBackTo(new Date(earliest(overlapping)).toISOString());
    const list = logReader(this.api, this.workspaceId, { peer_id: peerId }, signal);
    const isEnough = (_oldest: Activity, count: number): boolean => count >= MOST_SEARCHED_ROWS;
    this.noteEnds((await fetchWindow(list, { since_secs, isEnough })).rows);
  }

  #asRow({ id, peerId, createdAt, end }: OwnTask, { isWhole = false } = {}): DelegationRow {
    const row = {
      id,
      type: 'delegation',
      delegation_id: id,
      source_id: this.workspaceId,
      target_id: peerId,
      created_at: createdAt,
    };
    if (!end) return { ...row, status: 'queued', summary: "Waiting for the peer's answer" };
    if (end.outcome === 'failed')
      return { ...row, status: 'failed', summary: 'Delegation failed', error: end.reason };
    return {
      ...row,
      status: 'completed',
      summary: 'Delegation completed',
      response_preview: cutToBytes(end.text, PREVIEW_BYTES, '...'),
      ...(isWhole && { response_text: end.text }),
    };
  }
}
