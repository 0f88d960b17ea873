import type { TaskState } from '@ligand/contracts';
import type { FilePart } from '@ligand/contracts/internal/wire';
import { sql } from 'kysely';
import { runChange, type Change } from '../../base/change.js';
import type { Db } from '../../base/database/tables.js';
import type { Events } from '../../base/events/events.js';
import { Hook } from '../../base/hook.js';
import { announceActivity, isAnnouncedWhenAdded } from './announce.js';
import { insertTogether } from './insert-together.js';
import type { Appended, NewActivity, OpenedTask } from './tables.js';
import type { Wakeups } from './wakeups.js';

/** Adds a row, and wakes the log's readers after the commit. Undefined if its key is taken. */
type Append = (row: NewActivity) => Promise<Appended | undefined>;

/** A transaction on the logs. */
export interface LogChange extends Change {
  readonly append: Append;
  /**
   * Keeps other writers out of these logs until the commit. A change to several logs locks them
   * all in one call, before it writes, so that no two changes wait for each other.
   */
  lock(...workspaceIds: string[]): Promise<void>;
}

/** What an agent says to its user. */
export interface UserMessage {
  readonly log: LogChange;
  readonly workspaceId: string;
  /** The row that holds it, unless that is the row of the message which it answers. */
  readonly rowId?: string;
  /** That of a failure starts with `Agent error:`. */
  readonly text: string;
  readonly files: readonly FilePart[];
}

/** What an agent answered to a message from the user. */
export interface Answer extends UserMessage {
  /** The row of the message. */
  readonly activityId: string;
  /** The state that it leaves the task in. With `input-required` it is a question. */
  readonly state: TaskState;
}

/** The only way to add to a workspace's log. */
export interface ActivityLog {
  readonly wakeups: Wakeups;
  readonly append: Append;
  /** Adds a row and the task that it opens, in a statement that others share. `left out` if it cannot. */
  appendShared(row: NewActivity, task?: OpenedTask): Promise<Appended | undefined | 'left out'>;
  change<Result>(work: (log: LogChange) => Promise<Result>): Promise<Result>;
  /** Writes to the logs as part of a change that is under way. */
  within(change: Change): LogChange;
  /** Runs in the transaction that stores the answer. */
  readonly answered: Hook<Answer>;
  /** Runs in the transaction that stores a message to the user which answers none. */
  readonly notified: Hook<UserMessage>;
}

export function createActivityLog(db: Db, wakeups: Wakeups, events: Events): ActivityLog {
  const announce = (row: NewActivity): void => {
    wakeups.wake(row.workspace_id);
    if (isAnnouncedWhenAdded(row)) announceActivity(events.emit, row);
  };
  const within = (change: Change): LogChange => ({
    ...change,
    lock: (...workspaceIds) => lockLogs(change.trx, workspaceIds),
    async append(row) {
      const appended = await insertRow(change.trx, row);
      if (appended) change.afterCommit(() => announce(row));
      return appended;
    },
  });
  return {
    wakeups,
    within,
    answered: new Hook(),
    notified: new Hook(),
    change: (work) => runChange({ db, events }, (change) => work(within(change))),
    async appendShared(row, task) {
      const outcome = await insertTogether(db, row, task);
      if (outcome && outcome !== 'left out') announce(row);
      return outcome;
    },
    async append(row) {
      const outcome = await insertTogether(db, row);
      const appended = outcome === 'left out' ? await insertRow(db, row) : outcome;
      if (appended) announce(row);
      return appended;
    },
  };
}

/** Taking a number locks the log until the commit, so a reader never sees a later one first. */
function insertRow(db: Db, row: NewActivity): Promise<Appended | undefined> {
  return db
    .with('turn', (query) =>
      query
        .insertInto('activity_logs')
        .values({ workspace_id: row.workspace_id, last_seq: 1 })
        .onConflict((conflict) =>
          conflict.column('workspace_id').doUpdateSet({
            last_seq: sql`activity_logs.last_seq + 1`,
            last_at: sql`greatest(clock_timestamp(), activity_logs.last_at + '1 microsecond')`,
          }),
        )
        .returning(['last_seq', 'last_at', 'push_job']),
    )
    .insertInto('activity')
    .values({
      ...row,
      seq: sql`(select last_seq from turn)`,
      created_at: sql`(select last_at from turn)`,
    })
    .onConflict((conflict) =>
      conflict
        .columns(['workspace_id', 'repeat_key'])
        .where('repeat_key', 'is not', null)
        .doNothing(),
    )
    .returning([
      'id',
      sql<boolean>`(select push_job is not null from turn)`.as('hasQueue'),
      sql<string>`(select name from workspaces where id = activity.workspace_id)`.as('ownerName'),
    ])
    .executeTakeFirst();
}

async function lockLogs(trx: Db, workspaceIds: string[]): Promise<void> {
  await sql`
    insert into activity_logs (workspace_id)
    select id from workspaces where id = any(${workspaceIds}) order by id
    on conflict (workspace_id) do update set last_seq = activity_logs.last_seq`.execute(trx);
}
