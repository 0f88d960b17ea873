import type {
  Memory,
  MemoryCapability,
  MemoryWrite,
  Namespace,
  NamespacePatch,
  NamespaceUpsert,
  SearchRequest,
} from '@ligand/contracts';

/** A valid write, with its id. Only an import sets `created_at`, and only for a store with `scan`. */
export type NewMemory = MemoryWrite & { id: string; created_at?: string };

/** A valid search, with its limit. */
export type MemorySearch = SearchRequest & { limit: number };

export interface ScanPage {
  /** The last id of the page before. */
  after?: string | undefined;
  limit: number;
}

/**
 * All that a memory plugin has to do. `serveMemoryStore` adds HTTP, validation and errors.
 *
 * To answer 400, throw a `LigandError` with the code `invalid_request`; to answer 503, one that is
 * `retryable`. Anything else is a 500, whose cause the caller is not told.
 */
export interface MemoryStore {
  readonly capabilities: readonly MemoryCapability[];
  /** Creates it, or replaces its settings and keeps its `created_at` and its memories. */
  upsertNamespace(name: string, settings: NamespaceUpsert): Promise<Namespace>;
  /**
   * Changes what is given: `expires_at: null` clears the expiry, `metadata: null` changes nothing.
   * Undefined if there is no such namespace.
   */
  patchNamespace(name: string, patch: NamespacePatch): Promise<Namespace | undefined>;
  /** Takes its memories with it. False if there is no such namespace. */
  deleteNamespace(name: string): Promise<boolean>;
  /**
   * Stores a memory, or replaces all but the `created_at` of the one with its id. False, with
   * nothing stored, if there is no such namespace.
   */
  commit(namespace: string, memory: NewMemory): Promise<boolean>;
  /** The best matches, from the named namespaces only. */
  search(request: MemorySearch): Promise<Memory[]>;
  /**
   * The ranking extension: memories that have any of the query's words, best first. Those that have
   * all of them score at least 1, and the others less. It is served only beside `scan`.
   */
  rank?(request: MemorySearch): Promise<Memory[]>;
  /** False if that namespace holds no such memory. */
  forget(id: string, namespace: string): Promise<boolean>;
  /**
   * The paging extension: a namespace's memories in the order of their ids. A store that has it
   * must also keep a `created_at` that `commit` is given.
   */
  scan?(namespace: string, page: ScanPage): Promise<Memory[]>;
  /** Rejects while the store is out of reach. */
  health?(): Promise<void>;
  /** Called once the server has finished its last request. */
  close?(): Promise<void>;
}
