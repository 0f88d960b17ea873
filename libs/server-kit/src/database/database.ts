import type { Kysely, Migration } from 'kysely';

export interface DatabaseOptions {
  /**
   * Lower-case letters, digits and underscores. It names the holder of a locked folder and
   * prefixes the migration tables, so that two stores can share one PostgreSQL.
   */
  readonly name: string;
  /** A PostgreSQL URL. Without one, the embedded database in `dataDir` is used. */
  readonly url?: string | undefined;
  /** Created for its owner alone, and left untouched when there is a `url`. */
  readonly dataDir: string;
  /** Run in the order of their names. They are the format version: an unknown one is refused. */
  readonly migrations: Record<string, Migration>;
  /** Hears of failures that belong to no query, such as a dropped idle connection. */
  readonly onError?: (error: unknown) => void;
}

/** A PostgreSQL connection outside the pool, for LISTEN and for locks that show who is alive. */
export interface Session {
  /** Fails if the connection is lost or goes silent. Open a new session then. */
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>;
  close(): void;
}

/** `onNotification` hears the payloads of the channels that the session listens to. */
export type OpenSession = (onNotification: (payload: string) => void) => Promise<Session>;

export interface Database<Schema> {
  readonly name: string;
  readonly engine: 'embedded' | 'postgres';
  /** In a transaction use only its own handle: the embedded engine has a single connection. */
  readonly db: Kysely<Schema>;
  /** The embedded engine has none, as no other process shares it. */
  readonly openSession?: OpenSession;
  /** Throws the cause if the database cannot be reached, or its disk is known to be full. */
  readonly check?: () => Promise<void>;
  /** Waits for the queries under way, then lets go of the connections or the folder. */
  close(): Promise<void>;
}
