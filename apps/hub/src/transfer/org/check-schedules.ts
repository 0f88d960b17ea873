import { conflict } from '@ligand/server-kit';
import {
  MOST_SCHEDULES,
  nameTaken,
  plan,
  tidySchedule,
  type PlannedSchedule,
} from '../../automation/schedules/store.js';
import { createYielder } from '../../base/time-slices.js';
import type { Member } from './member.js';
import type { Omissions } from './omissions.js';

export interface CheckedSchedule {
  readonly schedule: PlannedSchedule;
  readonly isAgents: boolean;
}

/** Makes the function that checks a member's schedules, and works out their first runs. */
export function scheduleChecker(
  now: Date,
  omissions: Omissions,
): (member: Member) => Promise<CheckedSchedule[]> {
  const plans = new Map<string, ReturnType<typeof plan>>();
  const letOthersRun = createYielder();
  return async ({ place, schedules }) => {
    const byName = new Map<string, CheckedSchedule>();
    for (const [index, given] of schedules.entries()) {
      await letOthersRun();
      await omissions.attempt(`${place}.schedules[${index}]`, () => {
        const tidy = tidySchedule(given);
        const timing = `${tidy.timezone} ${tidy.cron_expr}`;
        const planned = plans.get(timing) ?? plan(tidy, now);
        plans.set(timing, planned);
        const isRenamed = omissions.isLenient && byName.has(tidy.name);
        const name = isRenamed ? `${tidy.name} (${index + 1})` : tidy.name;
        if (byName.has(name)) throw nameTaken(name);
        if (byName.size === MOST_SCHEDULES)
          throw conflict(`A workspace has at most ${MOST_SCHEDULES} schedules.`, 'List fewer.');
        byName.set(name, {
          schedule: { ...tidy, ...planned, name },
          isAgents: given.author === 'agent',
        });
      });
    }
    return [...byName.values()];
  };
}
