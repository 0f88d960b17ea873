import { badRequest } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';

const MOST_NAME_BYTES = 1024;

/** Refuses a name that would not fit in an index entry, or in a URL. */
export function checkName(what: string, name: string): void {
  if (byteLength(name) > MOST_NAME_BYTES)
    throw badRequest(`The ${what} is longer than ${MOST_NAME_BYTES} bytes.`, 'Use a shorter one.');
  if (['', '.', '..'].includes(name))
    throw badRequest(`No URL can name the ${what} "${name}".`, 'Use another one.');
}
