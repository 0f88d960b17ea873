import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';

const MAX_MIB = 256;
const MAX_BYTES = MAX_MIB * 1024 * 1024;

/** The text of a recording, which may also be a pipe. */
export async function readRecording(file: string): Promise<string> {
  // `end` is inclusive, so a file that is too long shows in one extra byte.
  const bytes = await buffer(createReadStream(file, { end: MAX_BYTES })).catch((cause: unknown) => {
    throw new LigandError({
      code: 'unreadable_file',
      message: `${file} cannot be read (${messageOf(cause)}).`,
      hint: 'Give the path of a JSONL file.',
      cause,
    });
  });
  if (bytes.length > MAX_BYTES) {
    throw new LigandError({
      code: 'too_large',
      message: `${file} is larger than ${MAX_MIB} MiB.`,
      hint: 'Split it between lines, and check each part.',
    });
  }
  return decodeText(bytes, file);
}
