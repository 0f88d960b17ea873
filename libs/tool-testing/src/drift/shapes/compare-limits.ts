import { isDeepStrictEqual } from 'node:util';
import { breakingIf, changedFrom, type Change } from '../change.js';
import type { Direction, Limits } from './shape.js';

/** A tighter limit refuses an input that used to work, and a new default changes what it does. */
export function compareLimits(
  before: Limits,
  after: Limits,
  direction: Direction,
  where: string,
): Change[] {
  return Object.keys({ ...before, ...after })
    .filter((keyword) => !isDeepStrictEqual(before[keyword], after[keyword]))
    .map((keyword) => {
      const [old, now] = [before[keyword], after[keyword]];
      const breaks = keyword === 'default' ? old !== undefined : isTighter(keyword, old, now);
      const text = changedFrom(`${where}: its ${keyword}`, old, now);
      return breakingIf(direction === 'input' && breaks, text);
    });
}

function isTighter(keyword: string, before: unknown, after: unknown): boolean {
  if (typeof before === 'number' && typeof after === 'number') {
    if (/min/i.test(keyword)) return after > before;
    if (/max/i.test(keyword)) return after < before;
  }
  return after !== undefined;
}
