import { join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { tryLock, type Unlock } from '@ligand/std/fs';

/** Takes a data folder for this process, or says who has it. */
export async function lockFolder(folder: string, name: string): Promise<Unlock> {
  const attempt = await tryLock(join(folder, 'lock'), `a Ligand ${name} process`);
  if ('unlock' in attempt) return attempt.unlock;
  throw new LigandError({
    code: 'data_folder_locked',
    message: `The data folder ${folder} is in use by ${attempt.heldBy}.`,
    hint: 'Stop that process, or choose another data folder.',
  });
}
