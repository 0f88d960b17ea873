import type { Memory, MemoryKind, SearchRequest } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { redactSecrets } from '@ligand/redact';
import type { MemoryParts } from './backend.js';
import { oldestFirst, withLedger, type MemoryRecord } from './ledger.js';
import { walkPages } from './walk.js';
import { vectorsOf } from './write.js';

const FIRST_PAGE = memoryWire.searchLimits.most;

export interface Finding {
  namespaces: string[];
  query?: string;
  kinds?: MemoryKind[];
  limit: number;
  /** A filter on what only the ledger knows. */
  keep?: (memory: MemoryRecord) => boolean;
  pinnedFirst: boolean;
}

/** Searches by meaning where it can, and by text. It makes up for what a plugin cannot do. */
export async function findMemories(
  parts: MemoryParts,
  { query: asked, keep = () => true, limit, pinnedFirst, ...where }: Finding,
): Promise<{ memories: MemoryRecord[]; isByMeaning: boolean }> {
  if (where.namespaces.length === 0) return { memories: [], isByMeaning: false };
  const query = asked?.trim() || undefined;
  const matches = await textFilter(parts, query);
  const [byText, [embedding]] = await Promise.all([
    gather(parts, { ...where, query }, limit, (row) => matches(row) && keep(row)),
    vectorsOf(parts, query && query.length > 1 ? [redactSecrets(query)] : []),
  ]);

  let memories = byText.sort(bestFirst);
  if (embedding) {
    // Another model's vectors give scores that mean nothing.
    const isComparable = ({ score, embeddingModel: model }: MemoryRecord): boolean =>
      typeof score === 'number' && (!model || model === parts.embedder?.model);
    const request = { ...where, query, embedding };
    const byMeaning = await gather(parts, request, limit, (row) => isComparable(row) && keep(row));
    memories = takeTurns(byMeaning.sort(bestFirst), byText);
  }
  if (pinnedFirst) memories.sort((a, b) => Number(b.pin ?? false) - Number(a.pin ?? false));
  return { memories: memories.slice(0, limit), isByMeaning: embedding !== undefined };
}

const bestFirst = (a: Memory, b: Memory): number =>
  (b.score ?? 0) - (a.score ?? 0) || oldestFirst(b, a);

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

/** Asks for more until enough rows pass the filter, or the store has no more to give. */
async function gather(
  parts: MemoryParts,
  request: SearchRequest,
  enough: number,
  keep: (memory: MemoryRecord) => boolean,
): Promise<MemoryRecord[]> {
  const { db, backend } = parts;
  const sift = async (rows: Memory[]): Promise<MemoryRecord[]> =>
    (await withLedger(db, rows.filter(isWithin(request)))).filter(keep);

  for (let limit = FIRST_PAGE; ; limit *= 10) {
    const page = await backend.search({ ...request, limit });
    const kept = await sift(page);
    if (page.length < limit || kept.length >= enough) return kept;
    if (!backend.hasLongPages) break;
  }
  if (!request.query && (await backend.canPage())) {
    const kept: MemoryRecord[] = [];
    for await (const page of walkPages(parts, request.namespaces)) {
      kept.push(...page.filter(isWithin(request)).filter(keep));
    }
    return kept;
  }
  const rows: Memory[] = [];
  for (const namespace of request.namespaces) {
    const pages = (request.kinds ?? memoryWire.memoryKind.options).map(async (kind) => {
      const narrow = { ...request, namespaces: [namespace], kinds: [kind], limit: FIRST_PAGE };
      return (await backend.search(narrow)).filter(isWithin(narrow));
    });
    rows.push(...(await Promise.all(pages)).flat());
  }
  return sift(rows);
}

/** Access is the hub's to enforce, whatever a plugin sends. */
function isWithin({ namespaces, kinds }: SearchRequest): (row: Memory) => boolean {
  const asked = new Set(namespaces);
  return (row) => asked.has(row.namespace) && (kinds?.some((kind) => kind === row.kind) ?? true);
}

/** The two kinds of score cannot be compared, so the lists alternate and only similarity shows. */
function takeTurns(byMeaning: MemoryRecord[], byText: MemoryRecord[]): MemoryRecord[] {
  const scored = new Set(byMeaning.map(({ id }) => id));
  const rest = byText.filter(({ id }) => !scored.has(id)).map((row) => ({ ...row, score: null }));
  return Array.from({ length: Math.max(byMeaning.length, rest.length) }, (_, rank) => [
    ...byMeaning.slice(rank, rank + 1),
    ...rest.slice(rank, rank + 1),
  ]).flat();
}
