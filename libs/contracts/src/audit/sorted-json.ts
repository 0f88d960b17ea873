import { compareCodePoints, quote } from '../formats/tree-hash.js';
import { isRecord } from '../route/check-request.js';

/** A JSON value as Python writes it compactly: keys in order, no spaces, and nothing but ASCII. */
export function sortedJson(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const keys = Object.keys(value).sort(compareCodePoints);
  return `{${keys.map((key) => `${quote(key)}:${sortedJson(value[key])}`).join()}}`;
}
