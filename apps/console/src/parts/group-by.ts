export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}

/** Items by their parent. One whose parent is not among them is at the top, under null. */
export function byParent<Item extends { id: string; parent_id: string | null }>(
  items: readonly Item[],
): Map<string | null, Item[]> {
  const ids = new Set<string | null>(items.map(({ id }) => id));
  return groupBy(items, ({ parent_id }) => (ids.has(parent_id) ? parent_id : null));
}
