/** A browser opens six connections to a host, and a request that queues still runs out of time. */
const AT_ONCE = 4;

/** Reads something of each workspace, a few at a time. */
export async function readEach<Row>(
  ids: readonly string[],
  read: (id: string) => Promise<Row[]>,
): Promise<Map<string, Row[]>> {
  const rows = new Map<string, Row[]>();
  const waiting = ids.values();
  const work = async (): Promise<void> => {
    for (const id of waiting) rows.set(id, await read(id));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return rows;
}

export const newestFirst = (one: { created_at: string }, other: { created_at: string }): number =>
  Date.parse(other.created_at) - Date.parse(one.created_at);
