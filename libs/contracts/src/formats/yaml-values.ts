import { isAlias, isMap, isNode, isScalar, isSeq, visit } from 'yaml';
import type { Alias, Document, Scalar, YAMLMap } from 'yaml';
import { YamlError } from './yaml-error.js';
import { tooDeep, tooExpanded, yamlLimits } from './yaml-limits.js';

/** Where an entry of a list or mapping was written. */
export interface Place {
  readonly line: number;
  readonly keyIsText: boolean;
  /** The included file, unless it is the first. */
  readonly file?: string | undefined;
}

export const INCLUDE_TAG = '!include';

/** A file that has been read, with what it counts toward the limits. */
export interface Included {
  readonly value: unknown;
  readonly values: number;
  readonly characters: number;
}

/** What the files of one template share. */
export interface Origin {
  readonly file?: string | undefined;
  readonly places: WeakMap<object, Map<string, Place>>;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Turns a document into plain values, within the limits, and remembers where each came from. */
export class ValueReader {
  readonly places: Origin['places'];
  /** Each `!include`. The caller fills in its file before reading. */
  readonly includes: Map<Scalar, Included | undefined> = new Map();
  readonly #file: string | undefined;
  readonly #targets = new Map<Alias, unknown>();
  readonly #lineAt: (offset: number) => number;
  #values = 0;
  #characters = 0;

  constructor(document: Document, lineAt: (offset: number) => number, origin: Origin) {
    this.places = origin.places;
    this.#file = origin.file;
    this.#lineAt = lineAt;
    const anchors = new Map<string, unknown>();
    visit(document, {
      Node: (_key, node) => {
        if (isScalar(node) && node.tag === INCLUDE_TAG) this.includes.set(node, undefined);
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  /** Reads a document's top node. */
  readAll(node: unknown): Included {
    return { value: this.read(node), values: this.#values, characters: this.#characters };
  }

  lineOf(node: unknown): number {
    return this.#lineAt(isNode(node) ? (node.range?.[0] ?? 0) : 0);
  }

  read(node: unknown, depth = 0): unknown {
    if (depth > yamlLimits.depth) throw tooDeep(this.lineOf(node));
    const included = isScalar(node) ? this.includes.get(node) : undefined;
    if (isScalar(node)) this.#characters += included?.characters ?? node.source?.length ?? 0;
    this.#values += included?.values ?? 0;
    if (++this.#values > yamlLimits.values || this.#characters > yamlLimits.characters) {
      throw tooExpanded(this.lineOf(node));
    }
    if (included) return included.value;
    if (isAlias(node)) {
      const target = this.#targets.get(node);
      if (target) return this.read(target, depth);
      throw this.#invalid(node, 'has an alias without an anchor', 'Quote text that starts with *.');
    }
    if (isMap(node)) return this.#readMapping(node, depth + 1);
    if (!isSeq(node)) return isScalar(node) ? node.value : null;
    const list = node.items.map((item) => this.read(item, depth + 1));
    const places = node.items.map(
      (item, index) => [String(index), this.#placeOf(item, false)] as const,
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
        places.set(name, this.#placeOf(pair.key, typeof key === 'string'));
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

  #placeOf(node: unknown, keyIsText: boolean): Place {
    return { line: this.lineOf(node), keyIsText, file: this.#file };
  }

  #invalid(node: unknown, cause: string, hint: string): YamlError {
    return new YamlError('invalid_yaml', cause, hint, this.lineOf(node));
  }
}
