import { isRecord } from '@ligand/std/json';
import { estimateTokens, startWithin } from './estimate-tokens.js';

/** A part of a result that was left out: the end of a text, items of a list, or fields. */
export interface Remainder {
  /** Where it belongs, such as `memories[0].content`. Empty for the result itself. */
  readonly path: string;
  readonly value: string | unknown[] | Record<string, unknown>;
}

interface Cut {
  readonly kept: unknown;
  readonly remainders: Remainder[];
}

const MOST_DEPTH = 8;
/** An object with more long fields than this is cut as a list is. */
const MOST_FIELDS_CUT = 4;
const SHORT_FIELD_TOKENS = 200;

const tokensOf = (value: unknown): number => estimateTokens(JSON.stringify(value));

/** Shortens a JSON value to about so many tokens. A list keeps whole items from its start. */
export function cutJson(value: unknown, tokens: number, path = '', depth = 0): Cut {
  if (typeof value === 'string') return cutString(value, tokens, path);
  if (!(Array.isArray(value) || isRecord(value)) || tokensOf(value) <= tokens)
    return { kept: value, remainders: [] };
  if (depth > MOST_DEPTH || tokens < SHORT_FIELD_TOKENS)
    return { kept: null, remainders: [{ path, value: JSON.stringify(value) }] };
  return Array.isArray(value)
    ? cutList(value, tokens, path, depth + 1)
    : cutObject(value, tokens, path, depth + 1);
}

function cutString(text: string, tokens: number, path: string): Cut {
  let kept = startWithin(text, tokens);
  // Quotes and control characters are longer in JSON.
  while (kept !== '' && tokensOf(kept) > tokens)
    kept = startWithin(kept, (estimateTokens(kept) * tokens) / tokensOf(kept) - 1);
  return { kept, remainders: kept === text ? [] : [{ path, value: text.slice(kept.length) }] };
}

function cutList(items: unknown[], tokens: number, path: string, depth: number): Cut {
  const count = countWithin(items, tokens);
  const first = count === 0 ? cutJson(items[0], tokens, `${path}[0]`, depth) : undefined;
  const rest = items.slice(Math.max(count, 1));
  return {
    kept: first ? [first.kept] : items.slice(0, count),
    remainders: [...(first?.remainders ?? []), ...(rest.length > 0 ? [{ path, value: rest }] : [])],
  };
}

/** Short fields, such as ids, stay whole, and the long ones share what room is left. */
function cutObject(
  object: Record<string, unknown>,
  tokens: number,
  path: string,
  depth: number,
): Cut {
  const all = Object.entries(object);
  const sized = all.map((entry) => ({ entry, size: tokensOf(entry) }));
  const long = sized.filter(({ size }) => size > SHORT_FIELD_TOKENS);
  const shortTokens = sized.reduce(
    (sum, { size }) => sum + (size > SHORT_FIELD_TOKENS ? 0 : size),
    0,
  );
  if (all.length > 1 && (long.length > MOST_FIELDS_CUT || shortTokens > tokens / 2)) {
    const count = Math.max(countWithin(all, tokens), 1);
    const start = cutJson(Object.fromEntries(all.slice(0, count)), tokens, path, depth);
    const rest = count < all.length ? [{ path, value: Object.fromEntries(all.slice(count)) }] : [];
    return { kept: start.kept, remainders: [...start.remainders, ...rest] };
  }

  const kept = new Map(all);
  const remainders: Remainder[] = [];
  let room = tokens - shortTokens;
  for (const [done, { entry }] of long.sort((a, b) => a.size - b.size).entries()) {
    const [name, field] = entry;
    const share = room / (long.length - done);
    const cut = cutJson(field, share, path ? `${path}.${name}` : name, depth);
    kept.set(name, cut.kept);
    remainders.push(...cut.remainders);
    room -= tokensOf([name, cut.kept]);
  }
  return { kept: Object.fromEntries(kept), remainders };
}

function countWithin(items: unknown[], tokens: number): number {
  let left = tokens;
  const firstOver = items.findIndex((item) => (left -= tokensOf(item) + 1) < 0);
  return firstOver === -1 ? items.length : firstOver;
}
