import type {
  MemoryKind,
  MemoryScope,
  PlatformContract,
  RouteRequest,
  ScopedMemory,
} from '@ligand/contracts';
import type { ImportEntry } from './import-entry.js';
import type { ImportReport } from './import.js';
import type { MemoryRecord } from './ledger.js';
import type { NamespaceAccess } from './namespaces.js';
import type { ScopedSearch } from './scoped.js';
import type { Spool } from './spool.js';

type Routes = PlatformContract['memories'];
export type Recall = RouteRequest<Routes['recall']>['query'];
export type SearchOfAll = RouteRequest<Routes['searchAll']>['query'];

export interface NewMemory {
  content: string;
  /** The workspace's own by default. */
  namespace?: string;
  /** `fact` by default. */
  kind?: MemoryKind;
  /** An RFC 3339 time. */
  expiresAt?: string;
  pin?: boolean;
}

export interface MemorySearch {
  query?: string;
  /** All the readable ones by default. Any other is dropped. */
  namespaces?: readonly string[];
  kinds?: readonly MemoryKind[];
  /** 20 by default, 100 at most. */
  limit?: number;
}

/** A memory as an agent reads it. That of an organisation starts with its marker. */
export interface FoundMemory {
  id: string;
  namespace: string;
  content: string;
  kind: string;
  source: string;
  author_id: string;
  author_name?: string;
  created_at: string;
  expires_at?: string;
  pin?: boolean;
  score?: number;
}

/**
 * `hub.memory`: the only way to the memories. It refuses by throwing an `HttpError`. Never call it
 * inside a transaction, where `seedMemories` and `notePurge` serve.
 */
export interface MemoryService {
  /** The workspace's own, its team's and its organisation's, in that order. */
  namespacesOf(workspaceId: string): Promise<NamespaceAccess[]>;
  commit(
    workspaceId: string,
    memory: NewMemory,
  ): Promise<{ id: string; namespace: string; redacted?: string[] }>;
  search(workspaceId: string, search: MemorySearch): Promise<FoundMemory[]>;
  recall(workspaceId: string, search: Recall): Promise<ScopedMemory[]>;
  /** For the admin. */
  searchAll(search: SearchOfAll): Promise<ScopedMemory[]>;
  /** Takes its repeats with it. The namespace is the workspace's own by default. */
  forget(workspaceId: string, memoryId: string, namespace?: string): Promise<void>;

  commitScoped(
    workspaceId: string,
    memory: { content: string; scope: MemoryScope; namespace?: string },
  ): Promise<Pick<ScopedMemory, 'id' | 'scope' | 'namespace'> & { redacted?: string[] }>;
  searchScoped(workspaceId: string, search: ScopedSearch): Promise<ScopedMemory[]>;
  removeOwn(workspaceId: string, memoryId: string): Promise<void>;

  /** All that a workspace wrote, in every scope, oldest first and without markers. */
  listOwn(workspaceId: string): Promise<MemoryRecord[]>;
  /** The memories of every organisation, in no order and without markers. */
  walkOrgs(): AsyncIterable<MemoryRecord>;
  exportAll(): Promise<Spool>;
  importAll(entries: ImportEntry[]): Promise<ImportReport>;

  /** Carries out what `seedMemories` and `notePurge` left. A failure is tried again later. */
  catchUp(): Promise<void>;
}
