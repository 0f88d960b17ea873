import { sortedJson } from '@ligand/std/json';

/** One thing that a settings file must hold: a value at a path, or an item in the list there. */
export type Setting = { readonly path: readonly string[] } & (
  { readonly value: object } | { readonly item: object | string }
);

/** Edits the text of one kind of settings file, and keeps the rest of it. */
export interface SettingsFormat {
  parse(text: string): unknown;
  add(text: string, setting: Setting): string;
  remove(text: string, setting: Setting): string;
}

export function valueAt(document: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key],
    document,
  );
}

export const isSame = (one: unknown, other: unknown): boolean =>
  sortedJson(one) === sortedJson(other);
