const utf8 = new TextEncoder();

/** Some rows of a list, and the way to the rest if there is any. */
export interface Batch<Row> {
  readonly rows: Row[];
  readonly next?: (() => Promise<Batch<Row>>) | undefined;
}

/** About how much of a list is in memory at once, for each reader. */
export const BATCH_BYTES: number = 512 * 1024;

/**
 * The answer that holds a whole list. One of several batches is streamed, and each batch is read
 * only when the client has taken the last. A failure on the way breaks the connection.
 */
export function answerWithList<Row>(first: Batch<Row>): { status: 200; body: Row[] } | Response {
  if (!first.next) return { status: 200, body: first.rows };
  let read = (): Promise<Batch<Row>> => Promise.resolve(first);
  let hasRows = false;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start: (controller) => controller.enqueue(utf8.encode('[')),
    async pull(controller) {
      const { rows, next } = await read();
      const items = JSON.stringify(rows).slice(1, -1);
      controller.enqueue(utf8.encode((hasRows && items ? ',' : '') + items + (next ? '' : ']')));
      hasRows ||= rows.length > 0;
      if (next) read = next;
      else controller.close();
    },
  };
  return new Response(new ReadableStream(source, { highWaterMark: 0 }), {
    headers: { 'content-type': 'application/json; charset=utf-8' },
  });
}

/** A list whose items and their sizes are known, and whose rows are loaded a few at a time. */
export function inBatches<Item extends { size: number }, Row>(
  items: readonly Item[],
  load: (some: Item[]) => Promise<Row[]>,
): Promise<Batch<Row>> {
  async function from(start: number): Promise<Batch<Row>> {
    let end = start;
    for (let bytes = 0; end < items.length && bytes < BATCH_BYTES;)
      bytes += items[end++]?.size ?? 0;
    const rows = await load(items.slice(start, end));
    return { rows, next: end < items.length ? () => from(end) : undefined };
  }
  return from(0);
}
