import { listRoutes, platformContract, type Route } from '@ligand/contracts';
import { HttpError } from '@ligand/server-kit';
import type { Db } from '../../base/database/tables.js';
import type { AgentCaller } from './caller.js';

/**
 * What an agent that an admin paused may still write: that it is alive, and its own records of the
 * work that it had begun. Any other route that writes, a new one included, is refused.
 */
const ALLOWED = new Set([
  'registry.register',
  'registry.heartbeat',
  'registry.updateCard',
  'registry.signOff',
  // It is how a running handler hears of a cancel.
  'tasks.claim',
  'activity.report',
  'audit.append',
  'budget.report',
  'traces.append',
  'tasks.claim',
  'approvals.withdraw',
  'chatFiles.ackPending',
  'checkpoints.save',
  'keyValues.set',
  'delegations.update',
  // These refuse by themselves, with the reason that applies.
  'lifecycle.pause',
  'lifecycle.resume',
  'lifecycle.restart',
  'schedules.run',
  // Each call that a tool makes is checked.
  'mcp.call',
]);

const refused: ReadonlySet<Route> = new Set(
  listRoutes(platformContract)
    .filter(({ group, name }) => !ALLOWED.has(`${group}.${name}`))
    .map(({ route }) => route)
    .filter(({ metadata }) => !metadata.readOnly),
);

export const isRefusedWhilePaused = (route: Route): boolean => refused.has(route);

/** Refuses an agent that an admin has paused. */
export async function assertNotPaused(
  db: Db,
  { workspaceId, isPausedByAdmin }: Pick<AgentCaller, 'workspaceId' | 'isPausedByAdmin'>,
): Promise<void> {
  if (isPausedByAdmin ?? (await readPause(db, workspaceId))) throw pausedByAdmin();
}

async function readPause(db: Db, id: string): Promise<boolean> {
  const row = await db
    .selectFrom('workspaces')
    .select('paused_by_admin')
    .where('id', '=', id)
    .executeTakeFirst();
  return row?.paused_by_admin ?? false;
}

export const pausedByAdmin = (): HttpError =>
  new HttpError(403, {
    code: 'paused_by_admin',
    message: 'An admin has paused your workspace, so nothing was sent or changed.',
    hint: 'Stop working, and wait until an admin resumes it.',
  });
