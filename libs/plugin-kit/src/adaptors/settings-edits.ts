import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '@ligand/std/json';
import type { SettingsEdit } from './install-record.js';

export type Settings = Record<string, unknown>;

// Only own properties are read and written, so `__proto__` is a key like any other.
function get(from: unknown, at: string[]): unknown {
  return at.reduce(
    (value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    from,
  );
}

function set(settings: Settings, at: string[], json: string | undefined): void {
  const [parent, key] = [get(settings, at.slice(0, -1)), at.at(-1)];
  if (!isRecord(parent) || key === undefined) return;
  const open = { enumerable: true, writable: true, configurable: true };
  if (json === undefined) Reflect.deleteProperty(parent, key);
  else Object.defineProperty(parent, key, { ...open, value: JSON.parse(json) });
}

function listAt(from: unknown, at: string[]): unknown[] | undefined {
  const value = get(from, at);
  return Array.isArray(value) ? value : undefined;
}

/** Two handlers are the same when their matcher and their set of commands are. */
function identityOf(handler: unknown): string {
  const hooks = listAt(handler, ['hooks']) ?? [];
  const commands = new Set(hooks.map((hook) => JSON.stringify(get(hook, ['command']) ?? hook)));
  return JSON.stringify([get(handler, ['matcher']) ?? '', [...commands].sort()]);
}

/** Merges a fragment into the settings, and gives the edits that this took. */
export function merge(settings: Settings, fragment: Settings): SettingsEdit[] {
  const edits: SettingsEdit[] = [];
  const assign = (at: string[], next: unknown): void => {
    const [now, value] = [get(settings, at), JSON.stringify(next)];
    if (isDeepStrictEqual(now, next)) return;
    edits.push({ at, value, ...(now !== undefined && { previous: JSON.stringify(now) }) });
    set(settings, at, value);
  };
  const append = (at: string[], handler: unknown): void => {
    if (get(settings, at) === undefined) assign(at, []);
    const list = listAt(settings, at);
    if (!list || list.some((other) => identityOf(other) === identityOf(handler))) return;
    edits.push({ at, value: JSON.stringify(handler), item: true });
    list.push(handler);
  };

  for (const [key, value] of Object.entries(fragment)) {
    if (get(settings, [key]) === undefined) assign([key], isRecord(value) ? {} : value);
    if (!isRecord(value) || !isRecord(get(settings, [key]))) continue;
    for (const [name, inner] of Object.entries(value)) {
      if (key !== 'hooks') assign([key, name], inner);
      else for (const handler of listAt(value, [name]) ?? []) append([key, name], handler);
    }
  }
  return edits;
}

/** Takes edits back, except where somebody has changed the value since. */
export function undo(settings: Settings, edits: SettingsEdit[]): void {
  for (const { at, value, previous, item } of edits.toReversed()) {
    const isOurs = (found: unknown): boolean => isDeepStrictEqual(found, JSON.parse(value));
    if (item) {
      const list = listAt(settings, at) ?? [];
      if (list.some(isOurs)) list.splice(list.findIndex(isOurs), 1);
    } else if (isOurs(get(settings, at))) set(settings, at, previous);
  }
}

/** Whether two settings say the same, whatever the order of their keys and hook handlers. */
export function sameSettings(one: Settings, other: Settings): boolean {
  const sorted = (settings: Settings): Settings => {
    const copy = structuredClone(settings);
    const events = get(copy, ['hooks']);
    for (const list of isRecord(events) ? Object.values(events) : []) {
      if (Array.isArray(list)) list.sort((a, b) => identityOf(a).localeCompare(identityOf(b)));
    }
    return copy;
  };
  return isDeepStrictEqual(sorted(one), sorted(other));
}
