import type { Memory, MemoryCapability, MemoryWrite, SearchRequest } from '@ligand/contracts';
import type { ScanPage } from '@ligand/memory';
import type { MemoryDeps } from './deps.js';
import type { Embedder } from './embedder.js';

/** Where the texts are kept: the built-in store, or a plugin. */
export interface Backend {
  /** Whether `search` takes a limit above the protocol's. */
  readonly hasLongPages: boolean;
  can(capability: MemoryCapability): Promise<boolean>;
  /** Whether `walk` works at any size. */
  canPage(): Promise<boolean>;
  /** Creates the namespace if need be, and gives the id that the store chose. */
  write(
    namespace: string,
    memory: MemoryWrite & { id: string },
    createdAt: string,
  ): Promise<string>;
  search(request: SearchRequest & { limit: number }): Promise<Memory[]>;
  /** Every memory of a namespace, in no order. It throws rather than leave any out. */
  walk(namespace: string): AsyncIterable<Memory[]>;
  /** False if the namespace has no such memory. */
  forget(namespace: string, storedId: string): Promise<boolean>;
  /** Deletes a namespace, if it exists, with its memories. */
  drop(namespace: string): Promise<void>;
}

/** What the memory service's functions work with. */
export interface MemoryParts extends Pick<
  MemoryDeps,
  'db' | 'activity' | 'cluster' | 'logger' | 'stopping'
> {
  readonly backend: Backend;
  readonly embedder: Embedder | undefined;
}

const SCAN_PAGE = 200;

/** Follows the paging extension to the end of a namespace. */
export async function* scanAll(
  scan: (page: ScanPage) => Promise<Memory[]>,
): AsyncGenerator<Memory[], void> {
  let page: Memory[] = [];
  do {
    page = await scan({ after: page.at(-1)?.id, limit: SCAN_PAGE });
    yield page;
  } while (page.length >= SCAN_PAGE);
}
