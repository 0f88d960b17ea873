import { sql, type Kysely, type RawBuilder } from 'kysely';

const BATCH_ROWS = 500;
/** The id breaks ties, so that "after this row" has one meaning. */
const POSITION = sql`coalesce(created_at, '-infinity'), id`;

export interface LegacyRow {
  readonly id: string;
  readonly workspace: string;
  readonly content: string;
  readonly scope: string;
  readonly createdAt: string | null;
}

/** Which rows to read. What is left out does not narrow. */
export interface Selection {
  readonly workspaces?: readonly string[] | undefined;
  readonly scope?: string;
  /** The id of a row. Only those that follow it are read. */
  readonly after?: string | undefined;
}

/** Runs `work` on one read-only snapshot, so that the tree, the counts and the rows agree. */
export function readSource<Schema, Result>(
  db: Kysely<Schema>,
  work: (source: Source) => Promise<Result>,
): Promise<Result> {
  return db
    .transaction()
    .setAccessMode('read only')
    .setIsolationLevel('repeatable read')
    .execute(async (trx) => {
      // The transaction is idle whenever the plugin is busy.
      await sql`set local idle_in_transaction_session_timeout = 0`.execute(trx);
      return work(new Source(async (query) => (await query.execute(trx)).rows));
    });
}

type Run = <Row>(query: RawBuilder<Row>) => Promise<Row[]>;

/** Molecule's `agent_memories` and `workspaces` tables. */
export class Source {
  readonly #run: Run;
  #cursors = 0;

  constructor(run: Run) {
    this.#run = run;
  }

  /** Every workspace, with its parent. */
  async parents(): Promise<Map<string, string | null>> {
    const rows = await this.#run(
      sql<{ id: string; parent: string | null }>`
        select id::text, parent_id::text as parent from workspaces`,
    );
    return new Map(rows.map(({ id, parent }) => [id, parent]));
  }

  async sampleWorkspaces(size: number): Promise<string[]> {
    const rows = await this.#run(
      sql<{ id: string }>`select id::text from workspaces
        where status::text is distinct from 'removed' order by random() limit ${size}`,
    );
    return rows.map(({ id }) => id).sort();
  }

  async count(selection: Selection): Promise<number> {
    const [row] = await this.#run(
      sql<{ total: number }>`select count(*) as total from agent_memories ${where(selection)}`,
    );
    return row?.total ?? 0;
  }

  async row(id: string): Promise<LegacyRow | undefined> {
    return (await this.#run(select(sql`where id = ${id}`)))[0];
  }

  /** Oldest first. A cursor sorts once; paging by key would need an index that may not be there. */
  async *batches(selection: Selection, limit?: number): AsyncGenerator<LegacyRow[]> {
    const cursor = sql.id(`backfill_${++this.#cursors}`);
    await this.#run(sql`declare ${cursor} no scroll cursor for
      ${select(where(selection))} order by ${POSITION} limit ${limit ?? null}`);
    for (;;) {
      const rows = await this.#run(sql<LegacyRow>`fetch ${sql.lit(BATCH_ROWS)} from ${cursor}`);
      if (rows.length === 0) break;
      yield rows;
    }
    await this.#run(sql`close ${cursor}`);
  }

  /** False for text such as "to be or not to be", of which a full-text index keeps nothing. */
  async hasSearchableWord(text: string): Promise<boolean> {
    const [row] = await this.#run(
      sql<{ found: boolean }>`select length(to_tsvector('english', ${text}::text)) > 0 as found`,
    );
    return row?.found ?? false;
  }
}

function select(filter: RawBuilder<unknown>): RawBuilder<LegacyRow> {
  return sql`select id,
      coalesce(workspace_id::text, '') as workspace,
      coalesce(content, '') as content,
      coalesce(scope::text, '') as scope,
      case when isfinite(created_at) then created_at::timestamptz end as "createdAt"
    from agent_memories ${filter}`;
}

function where({ workspaces, scope, after }: Selection): RawBuilder<unknown> {
  const conditions = [
    sql`true`,
    workspaces && sql`workspace_id = any(${workspaces})`,
    scope && sql`scope::text = ${scope}`,
    after && sql`(${POSITION}) > (select ${POSITION} from agent_memories where id = ${after})`,
  ];
  return sql`where ${sql.join(conditions.filter(Boolean), sql` and `)}`;
}
