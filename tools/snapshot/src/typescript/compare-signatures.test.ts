import { expect, test } from 'vitest';
import { verdicts } from '../test-support/fixtures.js';

const API = `
interface Base { url: string }
interface Options extends Base { mode?: 'fast' | 'safe'; onRow?: (row: Row) => void }
interface Row { id: string; parent?: Row; tags: string[]; state: OpenEnum<'up'> }
type OpenEnum<Known extends string> = Known | (string & {});
type Event = { type: 'open'; at: number } | { type: 'close'; at: number };
export function list(options: Options, limit?: number): Promise<Row[]>;
export const next: () => Event;
export class Box<Item> { constructor(size: number); take(): Item; private secret; }
export interface Plugin { name: string }
export type Wire = { id: string } /* output of a schema */;
const events: { open: SchemaOf<{ at: number }> };
export type EventName = keyof typeof events;
const features: readonly ["a", "b"];
export type Feature = (typeof features)[number];
export type Keys = { [Key in keyof Base]: true };
`;

const edit = (from: string | RegExp, to: string) =>
  verdicts('typescript/a.api', API, API.replace(from, to));

test.each([
  ['limit?: number', 'limit?: number, signal?: AbortSignal', 'list(signal) is new'],
  ['limit?: number', 'limit?: number | null', 'list(limit) now accepts null'],
  ['{ mode', '{ retries?: number; mode', 'Options.retries is new'],
  ["'safe'", "'safe' | 'dry'", 'Options.mode now accepts "dry"'],
  ['(row: Row)', '(row: Row, index: number)', 'Options.onRow(index) is new'],
  ['tags:', 'name: string; tags:', 'Row.name is new'],
  ['parent?', 'parent', 'Row.parent is now always there'],
  ['{ id: string } /*', '{ id: string; age: number } /*', 'Wire.age is new'],
  ['take(): Item;', 'take(): Item; peek(): Item;', 'Box.peek is new'],
  ['{ open:', '{ close: SchemaOf<object>; open:', 'events.close is new'],
  ['"b"]', '"b", "c"]', 'features["c"] is new'],
  ['{ name: string }', '{ name: string; events: typeof events }', 'Plugin.events is new'],
  ['Box<Item>', 'Box<Item, Key = string>', 'Box<Key> is new'],
  ['export const', 'export const version: string; export const', 'the export version is new'],
])('%s to %s is additive', (from, to, text) => {
  expect(edit(from, to)).toEqual([`additive: ${text}`]);
});

test.each([
  ['function list', 'function all', 'the export list was removed or renamed'],
  ['limit?', 'limit', 'list(limit) is now required'],
  [', limit?: number', '', 'list(limit) was removed or renamed'],
  ['url: string', 'url: string; token: string', 'Options.token is new, and required'],
  ['url: string', "url: 'local'", 'Options.url no longer accepts string'],
  ["'fast' | 'safe'", "'fast'", 'Options.mode no longer accepts "safe"'],
  ['id: string; parent', 'parent', 'Row.id was removed or renamed'],
  ['id: string; parent', 'id: string | null; parent', 'Row.id may now be null'],
  ['tags: string[]', 'tags?: string[]', 'Row.tags may now be missing'],
  ['tags: string[]', 'tags: number[]', 'Row.tags[] may now be number'],
  ['Promise<Row[]>', 'Row[]', 'list() may now be Array<Row>'],
  ['type Event =', "type Event = { type: 'fail' } |", 'Event may now be { type }'],
  ["'close'; at: number", "'close'", 'Event.at was removed or renamed'],
  ['size: number', 'size: number, name: string', 'Box.constructor(name) is new, and required'],
  ['take()', 'static take()', 'Box.take was removed or renamed'],
  ['Box<Item>', 'Box<Item extends string>', 'Box<Item> no longer accepts unknown'],
  ['export class', 'export interface', 'Box is now only a type'],
  ['{ name: string }', '{ name: string; run(): void }', 'Plugin.run is new, and required'],
  [']: true', ']: false', expect.stringMatching(/^Keys /)],
])('%s to %s is breaking', (from, to, text) => {
  const breaks = edit(from, to).flatMap((line) => line.split('breaking: ').slice(1));
  expect(breaks).toContainEqual(text);
});

test.each([
  [/limit/g, 'count'],
  [/\bRow\b/g, 'Line'],
  ["'fast' | 'safe'", "'safe' | 'fast'"],
  ["OpenEnum<'up'>", "OpenEnum<'up' | 'down'>"],
  ['take(): Item', 'take: () => Item'],
  ['private secret', 'private other'],
  ['const next: () => Event', 'function next(): Event'],
])('%s to %s changes nothing for users', (from, to) => {
  expect(edit(from, to)).toEqual([expect.stringMatching(/^wording: /)]);
});

test('a constant list of words may not lose one', () => {
  expect(edit('"a", "b"', '"b"')).toEqual(['breaking: features["a"] was removed or renamed']);
});
