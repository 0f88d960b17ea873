import { resolve } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { LigandError } from '@ligand/contracts';
import { decodeText } from '@ligand/std/text';
import type { Invocation } from './program.js';

const MOST_STDIN_MIB = 16;

interface Surroundings {
  readonly stdin?: AsyncIterable<Uint8Array | string>;
  readonly cwd?: string;
  readonly signal?: AbortSignal;
}

/** Completes what was typed: `-` becomes the text on stdin, and paths become absolute. */
export async function readArguments(
  { command, args }: Invocation,
  surroundings: Surroundings,
): Promise<Record<string, unknown>> {
  const read = { ...args };
  const piped = command.positionals.findLast(({ field }) => args[field] === '-');
  if (piped) read[piped.field] = await readStdin(surroundings);

  const absolute = (path: unknown): unknown =>
    typeof path === 'string' ? resolve(surroundings.cwd ?? '', path) : path;
  for (const field of command.form.paths ?? []) {
    const paths = read[field];
    read[field] = Array.isArray(paths) ? paths.map(absolute) : absolute(paths);
  }
  return read;
}

async function readStdin({ stdin = process.stdin, signal }: Surroundings): Promise<string> {
  const stream = stdin instanceof Readable ? stdin : Readable.from(stdin);
  if (signal) addAbortSignal(signal, stream);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Uint8Array | string>) {
    const bytes = Buffer.from(chunk);
    chunks.push(bytes);
    size += bytes.length;
    if (size > MOST_STDIN_MIB * 2 ** 20) {
      throw new LigandError({
        code: 'input_too_large',
        message: `The text on stdin is longer than ${MOST_STDIN_MIB} MiB, so nothing was sent.`,
        hint: 'Send it in parts, or as a file.',
      });
    }
  }
  // The line break that echo and here-documents add is no part of the text.
  return decodeText(Buffer.concat(chunks), 'The text on stdin').replace(/\r?\n$/, '');
}
