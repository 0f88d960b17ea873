import { printable } from '@ligand/cli-adapter/internal';
import { LigandError, type PlatformApi } from '@ligand/contracts';
import { uuid } from '@ligand/contracts/routing';
import { findById } from './find-by-id.js';

const SEARCHED = 500;

/** The id that was typed, or the one that starts so among the open tasks or else the newest. */
export async function findTaskId(admin: PlatformApi, typed: string): Promise<string> {
  const whole = uuid.safeParse(typed).data;
  if (whole) return whole;
  for (const filter of [{ open: true }, {}, { roots: true }]) {
    const task = findById(
      await admin.tasks.list({ query: { ...filter, limit: SEARCHED } }),
      typed,
      'task',
    );
    if (task) return task.id;
  }
  throw new LigandError({
    code: 'not_found',
    message: `No recent task has an id that starts with "${printable(typed)}".`,
    hint: '`ligand tasks` lists them. For an older one, give the whole id.',
  });
}
