import { isEvent, type EventName, type SocketEvent } from '@ligand/contracts';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { closeEnrolment } from '../../team/workspaces/enrolment.js';
import { areNeighbours } from '../../team/workspaces/tree.js';
import type { Follower } from './follower.js';

/** What neighbours may know of each other. Any other event, a new one included, is private. */
const SHARED: ReadonlySet<string> = new Set<EventName>([
  'WORKSPACE_PROVISIONING',
  'WORKSPACE_AWAITING_AGENT',
  'WORKSPACE_ONLINE',
  'WORKSPACE_OFFLINE',
  'WORKSPACE_DEGRADED',
  'WORKSPACE_PAUSED',
  'WORKSPACE_REMOVED',
  'WORKSPACE_HEARTBEAT',
  'WORKSPACE_EXPANDED',
  'WORKSPACE_COLLAPSED',
  'TASK_UPDATED',
  'AGENT_CARD_UPDATED',
]);

type Agent = NonNullable<Follower['agent']>;

/** Whether an event may be for a follower, as far as that can be told without the database. */
export function mayConcern({ agent, only }: Follower, event: SocketEvent): boolean {
  if (only) return event.workspace_id === only;
  return !agent || event.workspace_id === agent.workspaceId || SHARED.has(event.event);
}

/** The tokens and the tree, as they are now. */
export interface Access {
  isLive(agent: Agent): boolean;
  /**
   * The events that the agent may see, or undefined if there is no telling. `later` are those
   * that came during the read, among which may be a removal that the read already shows.
   */
  sift(agent: Agent, events: SocketEvent[], later: SocketEvent[]): SocketEvent[] | undefined;
}

/** Reads all that it takes to judge these agents and events, in one statement. */
export async function readAccess(db: Db, agents: Agent[], events: SocketEvent[]): Promise<Access> {
  const ids = new Set(agents.map(({ workspaceId }) => workspaceId));
  for (const event of events) ids.add(event.workspace_id);
  const rows = await db
    .selectFrom('workspaces')
    .leftJoin('tokens', (join) =>
      join
        .onRef('tokens.workspace_id', '=', 'workspaces.id')
        .on(sql<boolean>`tokens.id = any(${agents.map(({ tokenId }) => tokenId)})`),
    )
    .select(['workspaces.id', 'parent_id', 'enrol_until', 'tokens.id as tokenId'])
    .where(sql<boolean>`workspaces.id = any(${[...ids]})`)
    .execute();
  const nodes = new Map(rows.map((row) => [row.id, row]));
  const readers = agents.flatMap(({ workspaceId }) => nodes.get(workspaceId) ?? []);
  const shown = rows.filter(
    (row) => row.enrol_until && readers.some((reader) => areNeighbours(reader, row)),
  );
  await closeEnrolment(
    db,
    shown.map(({ id }) => id),
  );
  const liveTokens = new Set(rows.map(({ tokenId }) => tokenId));
  const isLive = ({ tokenId }: Agent): boolean => liveTokens.has(tokenId);

  return {
    isLive,
    sift(agent, events, later) {
      const all = [...events, ...later];
      const reader = nodes.get(agent.workspaceId);
      if (!reader || !isLive(agent))
        return all.filter((event) => isRemovalOf(agent.workspaceId, event));
      const visible: SocketEvent[] = [];
      for (const event of events) {
        const subject = nodes.get(event.workspace_id) ?? lastPlaceOf(event.workspace_id, all);
        if (!subject) return undefined;
        if (areNeighbours(reader, subject)) visible.push(event);
      }
      return visible;
    },
  };
}

const isRemovalOf = (id: string, { event, workspace_id }: SocketEvent): boolean =>
  event === 'WORKSPACE_REMOVED' && workspace_id === id;

/** A purged workspace has no row, so its last event says where it was. */
function lastPlaceOf(
  id: string,
  events: SocketEvent[],
): { id: string; parent_id: string | null } | undefined {
  const removal = events.find((event) => isRemovalOf(id, event));
  if (!removal || !isEvent(removal, 'WORKSPACE_REMOVED')) return undefined;
  return { id, parent_id: removal.payload.parent_id ?? null };
}
