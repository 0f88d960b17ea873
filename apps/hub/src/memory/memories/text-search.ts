import type { Memory, SearchRequest } from '@ligand/contracts';
import { distinctBy, searchByKeywords } from '@ligand/contracts/internal/memory';
import type { MemoryParts } from './backend.js';
import { gather, type Gathering } from './gather.js';
import { oldestFirst, type MemoryRecord } from './ledger.js';

/** Room for a few rows that the hub leaves out. */
const SPARE_ROWS = 10;

export const bestFirst = (a: Memory, b: Memory): number =>
  (b.score ?? 0) - (a.score ?? 0) || oldestFirst(b, a);

/** The memories that hold every word of the query, or the newest if there is none. */
export async function withAllWords(
  parts: MemoryParts,
  request: SearchRequest,
  { enough, sift }: Gathering,
): Promise<MemoryRecord[]> {
  const matches = await textFilter(parts, request.query);
  const found = await gather(parts, request, {
    enough,
    sift: (rows) => sift(rows.filter(matches)),
  });
  return found.sort(bestFirst);
}

/** Those that hold any of the words, best first. One that holds all of them scores at least 1. */
export async function byRelevance(
  parts: MemoryParts,
  request: SearchRequest & { query: string },
  gathering: Gathering,
): Promise<MemoryRecord[]> {
  const { backend } = parts;
  if (await backend.canRank()) {
    const firstPage = backend.hasLongPages ? gathering.enough + SPARE_ROWS : undefined;
    const found = await gather(parts, request, { ...gathering, firstPage }, (page) =>
      backend.rank(page),
    );
    // A query of signs or stop words is matched as it stands, and has no score.
    return found.map((row) => (row.score ? row : asFullMatch(row, 0))).sort(bestFirst);
  }
  const search = (query: string): Promise<MemoryRecord[]> =>
    withAllWords(parts, { ...request, query }, gathering);
  const full = (await search(request.query)).map(asFullMatch).sort(bestFirst);
  if (full.length >= gathering.enough) return full;
  return distinctBy([...full, ...(await searchByKeywords(request.query, search))], ({ id }) => id);
}

const asFullMatch = (row: MemoryRecord, place: number): MemoryRecord => ({
  ...row,
  score: 1 + 1 / (place + 2) + (row.pin ? 2 : 0),
});

/** A plugin without `fts` may ignore the query, unless it scores rows by vectors of its own. */
async function textFilter(
  { backend }: MemoryParts,
  query: string | undefined,
): Promise<(row: Memory) => boolean> {
  if (!query || (await backend.can('fts'))) return () => true;
  const canScore = await backend.can('embedding');
  const words = query.toLowerCase().split(/\s+/);
  return ({ content, score }) =>
    (canScore && Boolean(score)) || words.every((word) => content.toLowerCase().includes(word));
}
