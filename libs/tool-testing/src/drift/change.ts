/** One difference between a snapshot and the code, in plain words. */
export interface Change {
  /** `wording` is a change that no program can depend on, such as a description. */
  readonly kind: 'breaking' | 'additive' | 'wording';
  readonly text: string;
}

/** Judges two versions of one snapshot file. */
export type Comparer = (before: string, after: string) => Change[];

export const breaking = (text: string): Change => ({ kind: 'breaking', text });
export const additive = (text: string): Change => ({ kind: 'additive', text });
export const wording = (text: string): Change => ({ kind: 'wording', text });

export function breakingIf(breaks: boolean, text: string): Change {
  return breaks ? breaking(text) : additive(text);
}

/** Reports the names that went or came, and has those that stayed compared. */
export function compareNamed<Item>(
  before: Readonly<Record<string, Item>>,
  after: Readonly<Record<string, Item>>,
  label: (name: string) => string,
  compare: (before: Item, after: Item, name: string) => Change[],
): Change[] {
  const current = new Map(Object.entries(after));
  const kept = Object.entries(before).flatMap(([name, item]) => {
    const now = current.get(name);
    return now === undefined
      ? [breaking(`${label(name)} was removed or renamed`)]
      : compare(item, now, name);
  });
  const added = [...current.keys()].filter((name) => !Object.hasOwn(before, name));
  return [...kept, ...added.map((name) => additive(`${label(name)} is new`))];
}

/** "`what` changed from A to B", for settings that may be unset. */
export function changedFrom(what: string, before: unknown, after: unknown): string {
  const show = (value: unknown): string => (value === undefined ? 'none' : JSON.stringify(value));
  return `${what} changed from ${show(before)} to ${show(after)}`;
}

/** One indented line for each change, the worst first. */
export function describeChanges(changes: readonly Change[]): string[] {
  return (['breaking', 'additive', 'wording'] as const).flatMap((kind) =>
    changes
      .filter((change) => change.kind === kind)
      .map(({ text }) => `  ${kind.padEnd(8)}  ${text}`),
  );
}
