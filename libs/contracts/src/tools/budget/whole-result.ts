import { isRecord } from '@ligand/std/json';

const KEY = 'ligand/whole-result';

/** What a program adds to the parameters of `tools/call`, so that the hub's bridge cuts nothing. */
export const WHOLE_RESULT = { _meta: { [KEY]: true } };

export function wantsWholeResult(params: unknown): boolean {
  return isRecord(params) && isRecord(params._meta) && params._meta[KEY] === true;
}
