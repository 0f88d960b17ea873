import { readSource } from '@ligand/cli-adapter/internal';
import { decodeText } from '@ligand/std/text';

/** All that was piped in, without the line break that `echo` or an editor puts at its end. */
export async function readStdin(): Promise<string> {
  return decodeText(await readSource('-', process), 'The input').replace(/\r?\n$/, '');
}
