/** Two memories say the same if only their white space differs. */
export const sameTextKey = (content: string): string =>
  content.normalize().replace(/\s+/g, ' ').trim();

/** Keeps the first of the rows that have the same key. */
export function distinctBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Row[] {
  const seen = new Set<string>();
  return rows.filter((row) => seen.size < seen.add(keyOf(row)).size);
}
