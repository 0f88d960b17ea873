import { anything, describe, resolved, type Shape } from './shape.js';

/** How the alternatives of two versions of a type correspond. */
export interface Pairing {
  readonly pairs: [before: Shape, after: Shape][];
  /** What only the old type allowed. */
  readonly lost: Shape[];
  /** What only the new type allows. */
  readonly gained: Shape[];
}

/** From the surest sign that two alternatives are the same one, to the weakest. */
const likenesses: ((shape: Shape) => string)[] = [
  (shape) => family(shape) + describe(shape),
  (shape) => family(shape) + describe(resolved(shape)),
  family,
];

export function pairMembers(before: readonly Shape[], after: readonly Shape[]): Pairing {
  const pairs: Pairing['pairs'] = [];
  const [oldLeft, newLeft] = [new Set(before), new Set(after)];
  const pairBy = (likeness: (shape: Shape) => string): void => {
    for (const old of oldLeft) {
      const match = [...newLeft].find((now) => likeness(now) === likeness(old));
      if (!match) continue;
      pairs.push([old, match]);
      oldLeft.delete(old);
      newLeft.delete(match);
    }
  };
  likenesses.forEach(pairBy);
  // With one alternative on each side there is nothing for a tag to tell apart.
  if (oldLeft.size === 1 && newLeft.size === 1) {
    pairBy((shape) => (resolved(shape).kind === 'object' ? 'object' : family(shape)));
  }
  return {
    pairs,
    lost: [...oldLeft].filter((old) => !after.some((now) => covers(now, old))),
    gained: [...newLeft].filter((now) => !before.some((old) => covers(old, now))),
  };
}

/** Only shapes of one family can be compared part by part. Objects are told apart by their tags. */
function family(shape: Shape): string {
  const plain = resolved(shape);
  if (plain.kind !== 'object') return 'name' in plain ? plain.name : plain.kind;
  const tags = plain.fields.filter(
    (field) => !field.optional && field.shape.kind === 'atom' && field.shape.within === 'string',
  );
  return `object ${tags.map((tag) => describe(tag.shape)).join()}`;
}

function covers(wide: Shape, narrow: Shape): boolean {
  const [outer, inner] = [resolved(wide), resolved(narrow)];
  if (outer.kind === 'generic' && inner.kind === 'generic') {
    const sameItems = outer.args.map(describe).join() === inner.args.map(describe).join();
    return outer.name === 'ReadonlyArray' && inner.name === 'Array' && sameItems;
  }
  if (outer.kind !== 'atom') return false;
  if (outer.name === anything.name) return true;
  return inner.kind === 'atom' && [inner.name, inner.within].includes(outer.name);
}
