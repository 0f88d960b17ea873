import { once } from 'node:events';
import type { Writable } from 'node:stream';

const REDRAW_MS = 100;
const ERASE_LINE = '\r\u001b[K';

/** Streams whose reader has gone, as after `| head`. The work goes on without them. */
const abandoned = new WeakSet<Writable>();

function abandon(this: Writable, error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
  abandoned.add(this);
}

export interface Streams {
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

/** Results go to stdout. Remarks go to stderr, and so does progress if that is a terminal. */
export class Output {
  readonly #streams: Streams;
  #drawnAt: number | undefined;

  constructor(streams: Streams) {
    this.#streams = streams;
    streams.stdout.off('error', abandon).on('error', abandon);
  }

  line(text: string): void {
    this.#erase();
    const { stdout } = this.#streams;
    if (!abandoned.has(stdout)) stdout.write(`${oneLine(text)}\n`);
  }

  closingLine(title: string, counts: Readonly<Record<string, number>>): void {
    const figures = Object.entries(counts).map(([name, count]) => `${name}=${count}`);
    this.line('');
    this.line(`${title} complete: ${figures.join(' ')}`);
  }

  remark(text: string): void {
    this.#erase();
    this.#streams.stderr.write(`${oneLine(text)}\n`);
  }

  progress(done: number, total: number, unit: string): void {
    if (!this.#streams.stderr.isTTY) return;
    const now = performance.now();
    if (now - (this.#drawnAt ?? -Infinity) < REDRAW_MS) return;
    this.#drawnAt = now;
    const percent = Math.floor((100 * done) / total);
    this.#streams.stderr.write(`${ERASE_LINE}${done} of ${total} ${unit} (${percent}%)`);
  }

  /** Waits for a slow reader, so that lines do not pile up in memory. */
  async drained(): Promise<void> {
    const { stdout } = this.#streams;
    if (abandoned.has(stdout) || !stdout.writableNeedDrain) return;
    await once(stdout, 'drain').catch(() => undefined);
  }

  #erase(): void {
    if (this.#drawnAt !== undefined) this.#streams.stderr.write(ERASE_LINE);
    this.#drawnAt = undefined;
  }
}

/** Stored text and a plugin's errors must not forge a line or steer the terminal. */
function oneLine(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
