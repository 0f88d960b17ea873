import { createReadStream } from 'node:fs';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import type { Terminal } from './terminal.js';

/** More than any route takes, and little enough to hold in memory. */
const MOST_MIB = 64;

export function invalidInput(message: string, hint: string): LigandError {
  return new LigandError({ code: 'invalid_request', message, hint });
}

/** Whether a flag's value says where to read it, as `@FILE` or `-`. */
export const isSource = (text: string): boolean => text === '-' || text.startsWith('@');

/** The bytes behind `@FILE` or `-`. */
export async function readSource(source: string, { stdin }: Terminal): Promise<Buffer> {
  const name = source === '-' ? 'stdin' : source.slice(1);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of source === '-' ? stdin : createReadStream(name)) {
      const bytes = Buffer.from(chunk as Uint8Array);
      size += bytes.length;
      if (size > MOST_MIB * 2 ** 20) throw new Error(`it is larger than ${MOST_MIB} MiB`);
      chunks.push(bytes);
    }
  } catch (cause) {
    throw invalidInput(`Cannot read ${name}: ${messageOf(cause)}.`, 'Check its path and size.');
  }
  return Buffer.concat(chunks);
}

/** JSON given to a flag: in place, as `@FILE`, or as `-`. */
export async function readJson(flag: string, given: string, terminal: Terminal): Promise<unknown> {
  const what = isSource(given) ? `${flag} ${given}` : flag;
  const text = isSource(given) ? decodeText(await readSource(given, terminal), what) : given;
  try {
    return JSON.parse(text.trim());
  } catch (cause) {
    // The parser's own message quotes the text, which may hold a secret.
    const place = /at position \d+/.exec(messageOf(cause))?.[0];
    throw invalidInput(
      `${what} is ${text.trim() ? 'not valid JSON' : 'empty'}${place ? ` ${place}` : ''}.`,
      'Check its quotes, commas and brackets. To read a file, write @FILE.',
    );
  }
}
