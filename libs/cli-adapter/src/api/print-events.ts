import { renderJson } from '../output/printable.js';
import { writeOutput } from '../output/write.js';
import type { Terminal } from './terminal.js';

/** Prints a line of JSON for each event, until there are enough or the reader goes away. */
export async function printEvents(
  events: AsyncIterable<unknown>,
  most: number | undefined,
  { stdout }: Terminal,
): Promise<void> {
  let printed = 0;
  for await (const event of events) {
    const isRead = await writeOutput(stdout, renderEvent(event));
    if (!isRead || ++printed === most) return;
  }
}

/** A binary frame has no JSON form, and is passed on as it came. */
function renderEvent(event: unknown): string | Uint8Array {
  if (event instanceof Uint8Array) return event;
  return `${renderJson(event).replace(/\n */g, '')}\n`;
}
