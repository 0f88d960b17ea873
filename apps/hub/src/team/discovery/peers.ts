import type { Peer } from '@ligand/contracts';
import { prepared } from '@ligand/server-kit';
import { shared } from '../../base/database/shared.js';
import type { Db } from '../../base/database/tables.js';
import { closeEnrolment } from '../workspaces/enrolment.js';
import { PEER_COLUMNS } from '../workspaces/present.js';
import { noSuchWorkspace, type WorkspaceRow } from '../workspaces/store.js';
import { areNeighbours } from '../workspaces/tree.js';

type PeerRow = Pick<WorkspaceRow, (typeof PEER_COLUMNS)[number]> & { may_enrol: boolean };

const selectAround = prepared<PeerRow>(`
  with asked as (select id, parent_id from workspaces where id = any($1::uuid[]))
  select ${PEER_COLUMNS.join(', ')}, enrol_until is not null as may_enrol from workspaces
  where status <> 'removed' and (
    parent_id = any(array(select id from asked union select parent_id from asked))
    or id = any(array(select parent_id from asked))
    or (parent_id is null and exists (select from asked where parent_id is null)))
  order by position`);

/** A workspace and its neighbours, among those of whoever else asked. */
const rowsAround = shared(async (db, ids: string[]) => {
  const rows = await selectAround(db, ids);
  return ids.map(() => rows);
});

/** Siblings, then children, then the parent. */
export async function peersOf(db: Db, id: string, isForAgent = true): Promise<Peer[]> {
  const rows = await rowsAround(db, id);
  const self = rows.find((row) => row.id === id);
  if (!self) throw noSuchWorkspace();
  const rank = (peer: Peer): number =>
    peer.id === self.parent_id ? 2 : peer.parent_id === id ? 1 : 0;
  const peers: Peer[] = [];
  const enrolling: string[] = [];
  for (const { may_enrol, ...row } of rows) {
    if (row.id === id || !areNeighbours(self, row)) continue;
    peers.push(row);
    if (may_enrol && isForAgent) enrolling.push(row.id);
  }
  await closeEnrolment(db, enrolling);
  return peers.sort((a, b) => rank(a) - rank(b));
}
