import { compareCodePoints } from '../text/compare-code-points.js';
import { isRecord } from './is-record.js';

const escapeUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

const quote = (text: string): string => JSON.stringify(text).replace(/[^ -~]/g, escapeUnit);

/** A JSON value as Python writes it compactly: keys in order, no spaces, and nothing but ASCII. */
export function sortedJson(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const keys = Object.keys(value).sort(compareCodePoints);
  return `{${keys.map((key) => `${quote(key)}:${sortedJson(value[key])}`).join()}}`;
}
