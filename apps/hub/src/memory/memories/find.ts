import type { MemoryKind } from '@ligand/contracts';
import { distinctBy } from '@ligand/contracts/internal/memory';
import { redactSecrets } from '@ligand/redact';
import { closeEnrolment } from '../../team/workspaces/enrolment.js';
import type { MemoryParts } from './backend.js';
import { gather } from './gather.js';
import type { MemoryRecord } from './ledger.js';
import { bestFirst, byRelevance, withAllWords } from './text-search.js';
import { vectorsOf } from './write.js';

/** Small, so that the best of each ranking stays near the top whatever the other says of it. */
const FUSION_K = 2;

export interface Finding {
  namespaces: string[];
  query?: string;
  /** Whether a memory needs every word of the query, or is ranked by those that it has. */
  match: 'all' | 'relevance';
  kinds?: MemoryKind[];
  limit: number;
  /** A filter on what only the ledger knows. */
  keep?: (memory: MemoryRecord) => boolean;
  /** Of the memories with one key, only the best is given. */
  repeatKey?: (memory: MemoryRecord) => string;
  pinnedFirst: boolean;
}

export interface Found extends MemoryRecord {
  /** Higher is better. Set if there was a query. */
  relevance?: number;
  /** Set if it was found by its meaning. */
  similarity?: number;
  hasAllWords?: boolean;
}

/** Searches by text, and by meaning where it can. It makes up for what a plugin cannot do. */
export async function findMemories(parts: MemoryParts, finding: Finding): Promise<Found[]> {
  const found = await search(parts, finding);
  // A memory that a new workspace was seeded with shows its id to the team.
  const shared = found.filter(({ scope }) => scope !== 'LOCAL');
  await closeEnrolment(parts.db, [...new Set(shared.map(({ authorId }) => authorId))]);
  return found;
}

async function search(parts: MemoryParts, finding: Finding): Promise<Found[]> {
  const { namespaces, kinds, match, limit, keep = () => true, repeatKey = idOf } = finding;
  if (namespaces.length === 0) return [];
  const query = finding.query?.trim() || undefined;
  const request = { namespaces, kinds, query };
  const sift = (rows: MemoryRecord[]): MemoryRecord[] =>
    distinctBy(rows.filter(keep).sort(finding.pinnedFirst ? pinsThenBest : bestFirst), repeatKey);

  const isRanked = query !== undefined && match === 'relevance';
  const [matches, [embedding]] = await Promise.all([
    isRanked
      ? byRelevance(parts, { ...request, query }, { enough: limit, sift })
      : withAllWords(parts, request, { enough: limit, sift }),
    vectorsOf(parts, query && query.length > 1 ? [redactSecrets(query)] : []),
  ]);
  let found = matches.map((row): Found => ({
    ...row,
    relevance: row.score ?? undefined,
    hasAllWords: !isRanked || (row.score ?? 0) >= 1,
  }));

  if (embedding) {
    // Another model's vectors give scores that mean nothing.
    const isComparable = ({ score, embeddingModel: model }: MemoryRecord): boolean =>
      typeof score === 'number' && (!model || model === parts.embedder?.model);
    const gathering = {
      enough: limit,
      sift: (rows: MemoryRecord[]) => sift(rows.filter(isComparable)),
    };
    const byMeaning = await gather(parts, { ...request, embedding }, gathering);
    found = fuse(byMeaning.sort(bestFirst), found);
  }
  // A ranking has weighed the pins already.
  if (finding.pinnedFirst && !isRanked) found.sort(pinsFirst);
  return distinctBy(found, repeatKey).slice(0, limit);
}

const idOf = ({ id }: MemoryRecord): string => id;
const pinsFirst = (a: MemoryRecord, b: MemoryRecord): number =>
  Number(b.pin ?? false) - Number(a.pin ?? false);
const pinsThenBest = (a: MemoryRecord, b: MemoryRecord): number =>
  pinsFirst(a, b) || bestFirst(a, b);

/** Reciprocal rank fusion: the two kinds of score cannot be compared, but places can. */
function fuse(byMeaning: MemoryRecord[], byText: Found[]): Found[] {
  const worth = (place: number): number => 1 / (FUSION_K + place + 1);
  const fused = new Map<string, Found & { relevance: number }>();
  for (const [place, row] of byMeaning.entries())
    fused.set(row.id, { ...row, similarity: row.score ?? undefined, relevance: worth(place) });
  for (const [place, row] of byText.entries()) {
    const { similarity, relevance = 0 } = fused.get(row.id) ?? {};
    const lift = row.pin && row.hasAllWords ? 1 : 0;
    fused.set(row.id, {
      ...row,
      similarity,
      score: similarity,
      relevance: relevance + worth(place) + lift,
    });
  }
  return [...fused.values()].sort((a, b) => b.relevance - a.relevance);
}
