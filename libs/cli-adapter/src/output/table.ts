import { isRecord } from '@ligand/std/json';
import stringWidth from 'string-width';
import { printable, printableLines } from './printable.js';

/** One longer cell pushes its own row along, instead of widening every row. */
const WIDEST_COLUMN = 60;

/** Rows as aligned columns under a heading. Nothing is cut, and each row stays on one line. */
export function renderTable(
  rows: readonly Readonly<Record<string, unknown>>[],
  columns: readonly string[] = [...new Set(rows.flatMap(Object.keys))],
  /** Put as it is before a row's first cell, such as the branch of a tree. */
  prefixes: readonly string[] = [],
): string {
  const lines = [
    columns.map((column) => printable(column).toUpperCase()),
    ...rows.map((row, index) =>
      columns.map(
        (column, at) => (at === 0 ? (prefixes[index] ?? '') : '') + cellText(row[column]),
      ),
    ),
  ];
  const widths = columns.slice(0, -1).map((_, at) => {
    const widest = lines.reduce((most, cells) => Math.max(most, stringWidth(cells[at] ?? '')), 0);
    return Math.min(widest, WIDEST_COLUMN);
  });
  const aligned = (cells: string[]): string =>
    cells.map((cell, at) => padded(cell, widths[at])).join('  ');
  return lines.map((cells) => `${aligned(cells).trimEnd()}\n`).join('');
}

/** Any JSON value for people: a table for a list of objects, `name: value` lines for an object. */
export function renderValue(value: unknown): string {
  if (typeof value === 'string') return printableLines(value).replace(/(?<!\n)$/, '\n');
  if (isRecord(value)) {
    const lines = Object.entries(value).map(([name, item]) => `${name}: ${cellText(item)}`);
    return lines.map((line) => `${printable(line)}\n`).join('');
  }
  if (!Array.isArray(value)) return `${cellText(value)}\n`;
  if (value.length > 0 && value.every(isRecord)) return renderTable(value);
  return value.map((item) => `${cellText(item)}\n`).join('');
}

function cellText(value: unknown): string {
  if (value === undefined || value === null) return '';
  return printable(typeof value === 'string' ? value : JSON.stringify(value));
}

const padded = (text: string, width = 0): string =>
  width === 0 ? text : text + ' '.repeat(Math.max(0, width - stringWidth(text)));
