import { additive, breaking, breakingIf, type Change } from '../change.js';
import { compareLimits } from './compare-limits.js';
import { pairMembers } from './pair-members.js';
import {
  describe,
  resolved,
  type Direction,
  type Field,
  type Shape,
  type Signature,
} from './shape.js';

const opposite = { input: 'output', output: 'input' } as const;

/**
 * Judges types by their structure. An input may grow wider and an output narrower; the reverse
 * breaks users. A declared type is judged once for each direction in which it is used.
 */
export class Comparison {
  readonly #judged = new Set<string>();
  readonly #reached = new Set<string>();

  /** Whether any comparison so far has led to the declared type of this name. */
  reached(name: string): boolean {
    return this.#reached.has(name);
  }

  compare(before: Shape, after: Shape, direction: Direction, where: string): Change[] {
    if (before.kind === 'reference' && after.kind === 'reference') {
      const way = after.isConstant ? 'output' : direction;
      const visit = [before.name, after.name, way].join();
      if (this.#judged.has(visit)) return [];
      this.#judged.add(visit);
      this.#reached.add(before.name);
      const place = before.name === after.name ? after.name : where;
      return this.compare(before.resolve(), after.resolve(), way, place);
    }
    const [old, now] = [this.#members(before), this.#members(after)];
    const { pairs, lost, gained } = pairMembers(old, now);
    const isInput = direction === 'input';
    const list = (shapes: Shape[]): string => shapes.map(describe).join(' or ');
    const narrowed = `${where} ${isInput ? 'no longer accepts' : 'is no longer'} ${list(lost)}`;
    const widened = `${where} ${isInput ? 'now accepts' : 'may now be'} ${list(gained)}`;
    return [
      ...(lost.length > 0 ? [breakingIf(isInput, narrowed)] : []),
      ...(gained.length > 0 ? [breakingIf(!isInput, widened)] : []),
      ...pairs.flatMap(([a, b]) => this.#compareAlike(a, b, direction, where)),
    ];
  }

  /** Compares lists whose order matters and whose names do not. */
  compareParameters(
    before: readonly Field[],
    after: readonly Field[],
    direction: Direction,
    label: (name: string) => string,
  ): Change[] {
    const renamed = before.map((old, index) => ({ ...old, name: after[index]?.name ?? old.name }));
    return this.#compareFields(renamed, after, direction, label);
  }

  #members(shape: Shape): Shape[] {
    if (resolved(shape).kind !== 'union') return [shape];
    if (shape.kind === 'union') return shape.members.flatMap((member) => this.#members(member));
    if (shape.kind !== 'reference') return [shape];
    this.#reached.add(shape.name);
    return this.#members(shape.resolve());
  }

  #compareAlike(before: Shape, after: Shape, direction: Direction, where: string): Change[] {
    if (before.kind === 'reference' && after.kind === 'reference') {
      return this.compare(before, after, direction, where);
    }
    const [old, now] = [resolved(before), resolved(after)];
    const [oldLimits, newLimits] = [old, now].map((one) => ('limits' in one ? one.limits : {}));
    const changes = compareLimits(oldLimits ?? {}, newLimits ?? {}, direction, where);
    if (old.kind === 'object' && now.kind === 'object') {
      const label = (name: string): string => `${where}${/^([[ ]|$)/.test(name) ? '' : '.'}${name}`;
      changes.push(...this.#compareFields(old.fields, now.fields, direction, label));
    } else if (old.kind === 'function' && now.kind === 'function') {
      changes.push(...this.#compareSignatures(old, now, direction, where));
    } else if (old.kind === 'generic' && now.kind === 'generic') {
      const place = now.name.endsWith('Array') ? `${where}[]` : where;
      for (const way of now.invariant ? [direction, opposite[direction]] : [direction]) {
        const [a, b] = [asParameters(old.args), asParameters(now.args)];
        changes.push(...this.compareParameters(a, b, way, () => place));
      }
    }
    return changes;
  }

  #compareSignatures(old: Signature, now: Signature, way: Direction, where: string): Change[] {
    const given = opposite[way];
    const typeLabel = (name: string): string => `${where}<${name}>`;
    const label = (name: string): string => `${where}(${name})`;
    // Callers seldom write type arguments, so only those that were there are judged.
    const typeParameters = now.typeParameters.slice(0, old.typeParameters.length);
    return [
      ...this.compareParameters(old.typeParameters, typeParameters, given, typeLabel),
      ...this.compareParameters(old.parameters, now.parameters, given, label),
      ...this.compare(old.result, now.result, way, `${where}()`),
    ];
  }

  #compareFields(
    before: readonly Field[],
    after: readonly Field[],
    direction: Direction,
    label: (name: string) => string,
  ): Change[] {
    const isInput = direction === 'input';
    const changes = before.flatMap((old) => {
      const where = label(old.name);
      const now = after.find(({ name }) => name === old.name);
      if (!now) return [breaking(`${where} was removed or renamed`)];
      const inside = this.compare(old.shape, now.shape, direction, where);
      if (old.optional === now.optional) return inside;
      const presence = now.optional
        ? breakingIf(!isInput, `${where} ${isInput ? 'is now optional' : 'may now be missing'}`)
        : breakingIf(isInput, `${where} is now ${isInput ? 'required' : 'always there'}`);
      return [presence, ...inside];
    });
    for (const { name, optional, shape } of after) {
      if (before.some((old) => old.name === name)) continue;
      // Users cannot make one of our constants, such as a group of routes, so none is asked of them.
      const isOurs = shape.kind === 'reference' && shape.isConstant;
      const isDemanded = isInput && !optional && !isOurs;
      const text = `${label(name)} is new`;
      changes.push(isDemanded ? breaking(`${text}, and required`) : additive(text));
    }
    return changes;
  }
}

function asParameters(args: readonly Shape[]): Field[] {
  return args.map((shape, index) => ({ name: String(index), shape, optional: false }));
}
