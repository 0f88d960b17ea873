import { isRecord } from '@ligand/std/json';
import { printable } from '../output/printable.js';
import { renderTable, renderValue } from '../output/table.js';

type Row = Record<string, unknown>;

const MOST_COLUMNS = 8;

/** An answer for people. A list of objects is a table, also where an object wraps it. */
export function renderAnswer(answer: unknown): string {
  if (answer === undefined) return 'Done.\n';
  if (answer === null || (Array.isArray(answer) && answer.length === 0)) return 'None.\n';
  if (isRows(answer)) return renderRows(answer);
  if (!isRecord(answer)) return renderValue(answer);
  const fields = Object.entries(answer);
  const tables = fields.flatMap(([name, value]) =>
    isRows(value) ? `${printable(name)}:\n${renderRows(value)}` : [],
  );
  const rest = renderValue(Object.fromEntries(fields.filter(([, value]) => !isRows(value))));
  return [rest, ...tables].filter(Boolean).join('\n') || 'None.\n';
}

const isRows = (value: unknown): value is Row[] =>
  Array.isArray(value) && value.length > 0 && value.every(isRecord);

/** Wide rows keep their first columns that say something in a few words. */
function renderRows(rows: Row[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  if (columns.length <= MOST_COLUMNS) return renderTable(rows, columns);
  const isBrief = (value: unknown): boolean => typeof value !== 'object' && value !== '';
  const shown = columns
    .filter((column) => rows.some((row) => column in row && isBrief(row[column])))
    .slice(0, MOST_COLUMNS);
  return `${renderTable(rows, shown)}(${shown.length} of ${columns.length} fields: --json has them all)\n`;
}
