import { matcherFor, type QueryTerm } from './query.js';

// BM25, with the settings that are usual for short passages.
const K1 = 0.9;
const B = 0.4;
const NEAR_MATCH_WEIGHT = 0.5;
const HINT_WEIGHT = 0.3;
/** The share of its score that a good match lends to the memories around it and like it. */
const LENT = 0.2;
const LENDERS = 3;
/** Memories count as neighbours if at most this many were written, by anyone, between them. */
const MOST_GAP = 20;

export interface Candidate {
  readonly id: string;
  readonly namespace: string;
  readonly pin: boolean;
  /** Its place in the order of writing. */
  readonly seq: number;
  readonly length: number;
  /** Its first terms, and any later ones that the question has. */
  readonly terms: readonly string[];
  /** How many memories it stands for, if it is of the sample of the newest. Otherwise 0. */
  readonly standsFor: number;
}

interface Scored {
  readonly row: Candidate;
  readonly isFull: boolean;
  readonly own: number;
}

const rarity = (holders: number, size: number): number =>
  Math.log(1 + (size - Math.min(holders, size) + 0.5) / (holders + 0.5));

/**
 * The candidates that match, best first. A score is below 1 for a match of some of the words, and
 * 1 more for a match of all. A pinned memory gets 2 more, unless others match far better.
 */
export function scoreCandidates(
  query: readonly QueryTerm[],
  rows: readonly Candidate[],
): { id: string; score: number }[] {
  const size = rows.reduce((sum, row) => sum + row.standsFor, 0);
  const { scored, scale } = byOwnWords(query, rows, size);
  const lent = lentScores(scored, size, new Set(query.flatMap(({ forms }) => forms)));
  const matches = scored.filter(({ own }) => own > 0);
  const best = matches.reduce((most, { own }) => Math.max(most, own), 0);
  return matches
    .map((match) => {
      const { row, isFull, own } = match;
      const sum = isFull ? own : own + lent(match);
      const isPinnedUp = row.pin && (isFull || own >= best / 2);
      return { ...row, score: sum / (sum + scale) + Number(isFull) + 2 * Number(isPinnedUp) };
    })
    .sort((a, b) => b.score - a.score || b.seq - a.seq)
    .map(({ id, score }) => ({ id, score }));
}

function byOwnWords(
  query: readonly QueryTerm[],
  rows: readonly Candidate[],
  size: number,
): { scored: Scored[]; scale: number } {
  const matchesOf = matcherFor(query);
  const [exactly, nearly] = [new Holders<number>(), new Holders<number>()];
  const counted = rows.map((row) => {
    const counts = new Map<number, number>();
    for (const term of row.terms) {
      for (const { index, isExact } of matchesOf(term))
        counts.set(index, (counts.get(index) ?? 0) + Number(isExact));
    }
    for (const [index, count] of counts) {
      nearly.add(index, row);
      if (count > 0) exactly.add(index, row);
    }
    return { row, counts };
  });

  const weight = (index: number, holders: Holders<number>): number =>
    rarity(holders.of(index), size) * (query[index]?.isHint ? HINT_WEIGHT : 1);
  const usualLength = rows.reduce((sum, row) => sum + row.length * row.standsFor, 0) / size || 1;
  const needed = query.filter(({ isHint }) => !isHint).length;
  const scored = counted.map(({ row, counts }) => {
    const damping = K1 * (1 - B + (B * row.length) / usualLength);
    let [sum, matched] = [0, 0];
    for (const [index, count] of counts) {
      const worth = count > 0 ? weight(index, exactly) : weight(index, nearly) * NEAR_MATCH_WEIGHT;
      sum += (worth * (count || 1) * (K1 + 1)) / ((count || 1) + damping);
      if (count > 0 && !query[index]?.isHint) matched++;
    }
    // Several of the words together say more than each does alone.
    const own = sum * Math.sqrt(matched || NEAR_MATCH_WEIGHT);
    return { row, own, isFull: matched === needed };
  });
  return { scored, scale: query.reduce((sum, _, index) => sum + weight(index, exactly), 0) };
}

/**
 * An answer often lacks the question's words, but was written next to a memory that has them, or
 * shares rare words with one. The second is known as pseudo-relevance feedback.
 */
function lentScores(
  scored: readonly Scored[],
  size: number,
  asked: ReadonlySet<string>,
): (match: Scored) => number {
  const inOrder = scored.toSorted(
    ({ row: a }, { row: b }) =>
      Number(a.namespace > b.namespace) - Number(a.namespace < b.namespace) || a.seq - b.seq,
  );
  const places = new Map(inOrder.map((match, place) => [match, place]));
  const fromNeighbour = (match: Scored, step: number): number => {
    const other = inOrder[(places.get(match) ?? 0) + step];
    const isBeside =
      other?.row.namespace === match.row.namespace &&
      Math.abs(other.row.seq - match.row.seq) <= MOST_GAP;
    return isBeside ? other.own : 0;
  };

  const lenders = scored.toSorted((a, b) => b.own - a.own).slice(0, LENDERS);
  const topics = new Set(
    lenders.flatMap(({ row }) => row.terms.filter((term) => !asked.has(term))),
  );
  const topicsOf = ({ terms }: Candidate): Set<string> =>
    new Set(terms.filter((term) => topics.has(term)));
  const held = new Map(scored.map(({ row }) => [row, topicsOf(row)]));
  const holders = new Holders<string>();
  for (const [row, terms] of held) for (const term of terms) holders.add(term, row);
  const worthOf = (terms: Iterable<string> = []): number =>
    [...terms].reduce((sum, term) => sum + rarity(holders.of(term), size), 0);
  const lending = lenders.map(({ row, own }) => ({ row, own, whole: worthOf(held.get(row)) || 1 }));

  return (match) => {
    const own = [...(held.get(match.row) ?? [])];
    const fromAlike = lending.map(({ row, own: score, whole }) => {
      const shared = worthOf(own.filter((term) => held.get(row)?.has(term)));
      // A long memory shares words with anything.
      return (score * shared * Math.min(1, row.length / match.row.length)) / whole;
    });
    const fromBeside = Math.max(fromNeighbour(match, -1), fromNeighbour(match, 1));
    return LENT * (fromBeside + fromAlike.reduce((sum, score) => sum + score, 0));
  };
}

/** How many memories hold something: as many as were seen, or as the sample suggests if that is more. */
class Holders<Key> {
  readonly #counts = new Map<Key, { seen: number; sampled: number; estimate: number }>();

  add(key: Key, { standsFor }: Candidate): void {
    const count = this.#counts.get(key) ?? { seen: 0, sampled: 0, estimate: 0 };
    count.seen++;
    count.sampled += Number(standsFor > 0);
    count.estimate += standsFor;
    this.#counts.set(key, count);
  }

  of(key: Key): number {
    const { seen = 0, sampled = 0, estimate = 0 } = this.#counts.get(key) ?? {};
    // One or two in the sample may be all that there are.
    return sampled > 2 ? Math.max(seen, estimate) : seen;
  }
}
