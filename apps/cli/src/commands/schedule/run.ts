import { printable, renderTable } from '@ligand/cli-adapter/internal';
import { LigandError } from '@ligand/contracts';
import { connectToAgent, connectToTeam, nameOf } from '../../connect-to-team.js';
import { findById, shortId } from '../../find-by-id.js';
import { requireWorkspace } from '../../find-workspace.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { foldCase, suggest } from '../../suggest.js';
import { excerpt } from '../../wording.js';

export interface AddFlags extends HubFlags {
  name?: string;
  timezone?: string;
}

/** In this machine's zone. Sweden writes dates and times as ISO does. */
const localTime = (time: string): string =>
  new Date(time).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });

export async function addSchedule(
  wanted: string,
  cron_expr: string,
  prompt: string,
  flags: AddFlags,
): Promise<void> {
  const { admin, name, params } = await connectToAgent(flags, wanted);
  const timezone = flags.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const added = await admin.schedules.create({
    params,
    body: { cron_expr, prompt, name: flags.name, timezone },
  });
  const text = `Added ${shortId(added.id)} for ${name}. It first runs at ${localTime(added.next_run_at)}, your time.`;
  await printResult(flags, added, text);
}

export async function listSchedules(wanted: string | undefined, flags: HubFlags): Promise<void> {
  const { admin, agents } = await connectToTeam(flags);
  const schedules = [];
  for (const { id } of wanted ? [requireWorkspace(agents, wanted)] : agents)
    schedules.push(...(await admin.schedules.list({ params: { id } })));
  const rows = schedules.map(
    ({ id, workspace_id, name, cron_expr, timezone, enabled, next_run_at, prompt }) => ({
      id: shortId(id),
      agent: nameOf(agents, workspace_id),
      name,
      when: `${cron_expr} (${timezone})`,
      next: enabled && next_run_at ? localTime(next_run_at) : 'off',
      prompt: excerpt(prompt, 60),
    }),
  );
  await printResult(
    flags,
    schedules,
    rows.length > 0 ? renderTable(rows) : 'There are no schedules.',
  );
}

export async function removeSchedule(
  wanted: string,
  which: string,
  flags: HubFlags,
): Promise<void> {
  const { admin, name, params } = await connectToAgent(flags, wanted);
  const all = await admin.schedules.list({ params });
  const found =
    all.find((schedule) => schedule.name === which) ??
    all.find((schedule) => foldCase(schedule.name) === foldCase(which)) ??
    findById(all, which, 'schedule');
  if (!found) {
    const known = all.map((schedule) => schedule.name || shortId(schedule.id));
    throw new LigandError({
      code: 'not_found',
      message: `${name} has no schedule "${printable(which)}".`,
      hint: suggest(which, known) ?? 'It has none.',
    });
  }
  const removed = await admin.schedules.remove({ params: { ...params, scheduleId: found.id } });
  await printResult(
    flags,
    removed,
    `Removed ${printable(found.name) || shortId(found.id)} from ${name}.`,
  );
}
