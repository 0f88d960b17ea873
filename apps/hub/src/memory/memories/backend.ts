import type { Memory, MemoryCapability, MemoryWrite, SearchRequest } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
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
  /** Whether `rank` works. */
  canRank(): Promise<boolean>;
  /** As `MemoryStore.rank`. */
  rank(request: SearchRequest & { limit: number }): Promise<Memory[]>;
  /** Those of the memories with these ids that it can find. */
  read(namespace: string, storedIds: string[]): Promise<Memory[]>;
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

/** Reads single memories through the paging extension: each is the first after the id before its own. */
export async function scanFor(
  ids: string[],
  scan: (page: ScanPage) => Promise<Memory[]>,
): Promise<Memory[]> {
  const found: Memory[] = [];
  for (const id of ids.flatMap((given) => uuid.safeParse(given).data ?? [])) {
    const before = BigInt(`0x${id.replaceAll('-', '')}`) - 1n;
    const digits = before.toString(16).padStart(32, '0');
    const after =
      before < 0 ? undefined : digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    found.push(...(await scan({ after, limit: 1 })).filter((row) => row.id === id));
  }
  return found;
}
