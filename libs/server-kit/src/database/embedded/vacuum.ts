import { isBeingCopied } from './copy-cluster.js';
import { freeBytes } from './free-bytes.js';
import type { QueryResult } from './read-result.js';

export type Query = (text: string, values?: unknown[]) => Promise<QueryResult>;

const MB = 2 ** 20;
/** A table may be this much larger than twice its rows before it is rewritten. */
const SLACK_BYTES = 24 * MB;
/** A rewrite holds up every request. Past this, free space is only reused. */
const LARGEST_REWRITE_BYTES = 128 * MB;

/**
 * Autovacuum's rules, with a table's long values counted in. A crash loses the counts, so a large
 * table that is not known to have been vacuumed is due, as is one whose rows need freezing.
 */
const DUE_TABLES = `
  select oid::regclass::text as name from pg_class
  where relkind = 'r' and (
    pg_stat_get_mod_since_analyze(oid) + pg_stat_get_dead_tuples(oid)
      > 500 + 0.2 * greatest(reltuples, 0)
    or pg_stat_get_dead_tuples(reltoastrelid) > 500 + 0.1 * pg_stat_get_live_tuples(reltoastrelid)
    or age(relfrozenxid) > 200000000
    or case when $1 and pg_stat_get_last_vacuum_time(oid) is null
      and relnamespace <> 'pg_catalog'::regnamespace then pg_table_size(oid) > ${MB} end
  )`;

/** Long values are kept in chunks of 2 KB, and a row has 28 bytes of overhead. */
const SIZES = `
  select pg_table_size(class.oid) as bytes,
    (class.reltuples * (28 + coalesce(
      (select sum(stawidth) from pg_statistic where starelid = class.oid), 0
    )) + 2048 * coalesce(toast.reltuples, 0))::float8 as "liveBytes"
  from pg_class class left join pg_class toast on toast.oid = class.reltoastrelid
  where class.oid = $1::regclass`;

/** Frees the space of dead rows, and keeps the planner's statistics fresh. */
export class Vacuum {
  /** Live bytes are an estimate. This keeps a wrong one from rewriting a table again and again. */
  private readonly bytesAfterRewrite = new Map<string, number>();

  constructor(
    private readonly folder: string,
    private readonly query: Query,
  ) {}

  /** Only the first round of a run looks for lost counts, as that reads the size of every file. */
  async dueTables(isFirstRound: boolean): Promise<string[]> {
    await this.query('select pg_stat_force_next_flush()');
    return (await this.query(DUE_TABLES, [isFirstRound])).rows.map(({ name }) => name as string);
  }

  /** A vacuum gives back only the end of a file, so a table that is mostly empty is rewritten. */
  async clean(table: string): Promise<void> {
    await this.query(`vacuum (analyze) ${table}`);
    const { bytes, liveBytes } = await this.sizesOf(table);
    const floor = Math.max(2 * liveBytes, this.bytesAfterRewrite.get(table) ?? 0);
    if (bytes < floor + SLACK_BYTES || liveBytes > LARGEST_REWRITE_BYTES) return;
    // The new rows are written twice: to the table and to the log.
    if (freeBytes(this.folder) < 2 * liveBytes + SLACK_BYTES) return;
    if (await isBeingCopied(this.folder)) return;
    await this.query(`vacuum (full) ${table}`);
    const after = await this.sizesOf(table);
    this.bytesAfterRewrite.set(table, after.bytes > 2 * liveBytes ? after.bytes : 0);
  }

  private async sizesOf(table: string): Promise<{ bytes: number; liveBytes: number }> {
    const { rows } = await this.query(SIZES, [table]);
    return rows[0] as { bytes: number; liveBytes: number };
  }
}
