import { isAlias, isMap, isNode, isScalar, isSeq, visit } from 'yaml';
import type { Alias, Document, YAMLMap } from 'yaml';
import { YamlError } from './yaml-error.js';
import { tooDeep, tooExpanded, yamlLimits } from './yaml-limits.js';

/** Where an entry of a list or mapping was written. */
export interface Place {
  readonly line: number;
  readonly keyIsText: boolean;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Turns a document into plain values, within the limits, and remembers where each came from. */
export class ValueReader {
  readonly places: WeakMap<object, Map<string, Place>> = new WeakMap();
  readonly #targets = new Map<Alias, unknown>();
  readonly #lineAt: (offset: number) => number;
  #values = 0;
  #characters = 0;

  constructor(document: Document, lineAt: (offset: number) => number) {
    this.#lineAt = lineAt;
    const anchors = new Map<string, unknown>();
    visit(document, {
      Node: (_key, node) => {
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  lineOf(node: unknown): number {
    return this.#lineAt(isNode(node) ? (node.range?.[0] ?? 0) : 0);
  }

  read(node: unknown, depth = 0): unknown {
    if (depth > yamlLimits.depth) throw tooDeep(this.lineOf(node));
    if (isScalar(node)) this.#characters += node.source?.length ?? 0;
    if (++this.#values > yamlLimits.values || this.#characters > yamlLimits.characters) {
      throw tooExpanded(this.lineOf(node));
    }
    if (isAlias(node)) {
      const target = this.#targets.get(node);
      if (target) return this.read(target, depth);
      throw this.#invalid(node, 'has an alias without an anchor', 'Quote text that starts with *.');
    }
    if (isMap(node)) return this.#readMapping(node, depth + 1);
    if (!isSeq(node)) return isScalar(node) ? node.value : null;
    const list = node.items.map((item) => this.read(item, depth + 1));
    const places = node.items.map(
      (item, index) => [String(index), { line: this.lineOf(item), keyIsText: false }] as const,
    );
    this.places.set(list, new Map(places));
    return list;
  }

  #readMapping(node: YAMLMap, depth: number): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    const places = new Map<string, Place>();
    for (const pair of node.items) {
      const key = this.read(pair.key, depth);
      const value = this.read(pair.value, depth);
      // The library reads the merge key, `<<`, as a symbol.
      if (typeof key !== 'symbol') {
        const name = typeof key === 'string' ? key : JSON.stringify(key);
        entries.set(name, value);
        places.set(name, { line: this.lineOf(pair.key), keyIsText: typeof key === 'string' });
        continue;
      }
      for (const source of [value].flat()) {
        if (!isMapping(source)) {
          throw this.#invalid(pair.key, 'merges what is not a mapping', 'Give << a mapping.');
        }
        for (const [name, place] of this.places.get(source) ?? []) {
          if (entries.has(name)) continue;
          entries.set(name, source[name]);
          places.set(name, place);
        }
      }
    }
    const mapping = Object.fromEntries(entries);
    this.places.set(mapping, places);
    return mapping;
  }

  #invalid(node: unknown, cause: string, hint: string): YamlError {
    return new YamlError('invalid_yaml', cause, hint, this.lineOf(node));
  }
}
