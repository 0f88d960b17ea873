import fs from 'node:fs';
import { isRecord } from '@ligand/std/json';

const NEWLINE = 0x0a;
const READ_BYTES = 4 * 1024 * 1024;

/** A record as a line. The first newline cuts it off from whatever a killed writer left. */
export const lineOf = (record: object): string => `\n${JSON.stringify(record)}\n`;

/** A file of JSON lines that any number of processes append to and follow. */
export class JournalFile {
  readonly #fd: number;
  #bytesRead = 0;

  constructor(path: string) {
    this.#fd = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_APPEND);
  }

  get bytesRead(): number {
    return this.#bytesRead;
  }

  get isDeleted(): boolean {
    return fs.fstatSync(this.#fd).nlink === 0;
  }

  /** With `sync`, returns once the record is on disk. It is one write, so that no other can land inside it. */
  append(record: object, sync = true): void {
    const line = Buffer.from(lineOf(record));
    if (fs.writeSync(this.#fd, line) < line.length) throw new Error('the disk is full');
    if (sync) fs.fdatasyncSync(this.#fd);
  }

  /** The records since the last read. A line that has no end yet is left for the next one. */
  *read(): Generator<Record<string, unknown>> {
    const { size } = fs.fstatSync(this.#fd);
    for (let want = READ_BYTES; this.#bytesRead < size;) {
      const left = size - this.#bytesRead;
      const buffer = Buffer.allocUnsafe(Math.min(want, left));
      const bytes = buffer.subarray(
        0,
        fs.readSync(this.#fd, buffer, { position: this.#bytesRead }),
      );
      let start = 0;
      for (let end; (end = bytes.indexOf(NEWLINE, start)) !== -1; start = end + 1) {
        this.#bytesRead += end + 1 - start;
        const record = end > start && parseLine(bytes.toString('utf8', start, end));
        if (record) yield record;
      }
      if (want >= left) return;
      if (start === 0) want *= 2;
    }
  }

  close(): void {
    fs.closeSync(this.#fd);
  }
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const record: unknown = JSON.parse(line);
    return isRecord(record) ? record : undefined;
  } catch {
    // Its writer was killed, and so never told anyone that it was stored.
    return undefined;
  }
}
