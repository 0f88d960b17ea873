import { sql, type Insertable } from 'kysely';
import type { Db } from '../database/tables.js';
import type { Events } from '../events/events.js';
import { announceActivity, isAnnouncedWhenAdded } from './announce.js';
import { insertTogether } from './insert-together.js';
import type { ActivityTable } from './tables.js';
import type { Wakeups } from './wakeups.js';

/** A row to add. Its JSON columns are text. */
export type NewActivity = Omit<Insertable<ActivityTable>, 'seq' | 'created_at'>;

export interface Appended {
  readonly id: string;
  /** Whether pushes to the workspace were waiting in its queue. */
  readonly hasQueue: boolean;
  /** The name of the workspace whose log it is. */
  readonly ownerName: string;
}

/** Adds a row, and wakes the log's readers after the commit. Undefined if its key is taken. */
type Append = (row: NewActivity) => Promise<Appended | undefined>;

/** A transaction on the logs. */
export interface LogChange {
  readonly trx: Db;
  readonly append: Append;
  /**
   * Keeps other writers out of these logs until the commit. A change to several logs locks them
   * all in one call, before it writes, so that no two changes wait for each other.
   */
  lock(...workspaceIds: string[]): Promise<void>;
  afterCommit(action: () => void): void;
  /** Emits an event after the commit, and only then. */
  readonly emit: Events['emit'];
}

/** The only way to add to a workspace's log. */
export interface ActivityLog {
  readonly wakeups: Wakeups;
  readonly append: Append;
  change<Result>(work: (log: LogChange) => Promise<Result>): Promise<Result>;
}

export function createActivityLog(db: Db, wakeups: Wakeups, { emit }: Events): ActivityLog {
  const announce = (row: NewActivity): void => {
    wakeups.wake(row.workspace_id);
    if (isAnnouncedWhenAdded(row)) announceActivity(emit, row);
  };
  return {
    wakeups,
    async append(row) {
      const outcome = await insertTogether(db, row);
      const appended = outcome === 'left out' ? await insertRow(db, row) : outcome;
      if (appended) announce(row);
      return appended;
    },
    async change(work) {
      const actions: (() => void)[] = [];
      const result = await db.transaction().execute((trx) =>
        work({
          trx,
          async append(row) {
            const appended = await insertRow(trx, row);
            if (appended) actions.push(() => announce(row));
            return appended;
          },
          emit: (name, id, payload) => void actions.push(() => emit(name, id, payload)),
          lock: (...workspaceIds) => lockLogs(trx, workspaceIds),
          afterCommit: (action) => void actions.push(action),
        }),
      );
      for (const action of actions) action();
      return result;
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
