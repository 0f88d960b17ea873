/** A credential's place in a text. */
export interface Secret {
  /** Such as `GITHUB_TOKEN` or `PASSWORD`. */
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

/** A pattern with the flags `dg`. Its group `secret` is what goes, or else the whole match. */
export type Rule = readonly [
  kind: string,
  pattern: RegExp,
  isReal?: (secret: string, match: RegExpExecArray) => boolean,
];

export function* applyRules(rules: readonly Rule[], text: string): Generator<Secret> {
  for (const [kind, pattern, isReal] of rules) {
    for (const match of text.matchAll(pattern)) {
      const [start, end] = match.indices?.groups?.secret ?? [
        match.index,
        match.index + match[0].length,
      ];
      if (isReal?.(text.slice(start, end), match) ?? true) yield { kind, start, end };
    }
  }
}
