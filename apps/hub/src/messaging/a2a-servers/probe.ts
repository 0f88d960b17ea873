import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import type { Dispatcher } from 'undici';
import { recordHeartbeat } from '../../team/registry/heartbeat.js';
import { pointAtServer } from '../../team/workspaces/point-at-server.js';
import type { A2aServerDeps } from './deps.js';
import type { Endpoint } from './endpoint.js';
import { credentialOf } from './store.js';
import { A2A_RUNTIME } from './tables.js';

/** So that a server can miss two probes and stay online. */
const PROBES_PER_PERIOD = 4;
const CHECKS_PER_PERIOD = 20;
const LONGEST_PROBE_MS = 10_000;

interface Server {
  readonly workspace_id: string;
  readonly card_url: string;
  readonly endpoint: Endpoint;
}

/** A standard server sends no heartbeats, so each reading of its card counts as one. */
export function keepProbingServers(
  hub: A2aServerDeps,
  dispatcher: () => Promise<Dispatcher>,
): void {
  const { db, settings } = hub;
  const everyMs = settings.offlineAfterMs / PROBES_PER_PERIOD;
  hub.every(settings.offlineAfterMs / CHECKS_PER_PERIOD, 'probe A2A servers', async () => {
    const members = db
      .selectFrom('workspaces')
      .select('id')
      .where('runtime', '=', A2A_RUNTIME)
      .where('status', 'not in', ['paused', 'removed']);
    // The update is the claim, so that of several hubs one probes.
    const due = await db
      .updateTable('a2a_servers')
      .set({ probed_at: sql`now()` })
      .where(sql<boolean>`probed_at < now() - ${everyMs} * interval '1 millisecond'`)
      .where('workspace_id', 'in', members)
      .returning(['workspace_id', 'card_url', 'endpoint'])
      .execute();
    await Promise.all(due.map(async (server) => probe(hub, await dispatcher(), server)));
  });
}

async function probe(
  hub: A2aServerDeps,
  dispatcher: Dispatcher,
  { workspace_id, card_url, endpoint: known }: Server,
): Promise<void> {
  const { endpointOf, fetchCard, summaryOf } = await import('./read-card.js');
  const read = async () => {
    const credential = await credentialOf(hub, workspace_id);
    const signal = AbortSignal.any([hub.stopping, AbortSignal.timeout(LONGEST_PROBE_MS)]);
    const card = await fetchCard(card_url, { dispatcher, credential, signal });
    return card && { card, endpoint: endpointOf(card, card_url) };
  };
  const found = await read().catch(() => undefined);
  if (!found) return;

  // An upgraded server is followed, but its credential goes to no host that the admin did not see.
  const { card, endpoint } = found;
  const isSameHost = new URL(endpoint.url).origin === new URL(known.url).origin;
  if (isSameHost && !isDeepStrictEqual(endpoint, known)) {
    await hub.db.transaction().execute(async (trx) => {
      // The card that was read on joining may have been the fuller one.
      const summary = card.capabilities?.extendedAgentCard ? undefined : summaryOf(card);
      await pointAtServer(trx, workspace_id, { url: endpoint.url, card: summary });
      await trx
        .updateTable('a2a_servers')
        .set({ endpoint: JSON.stringify(endpoint) })
        .where((eb) => eb.and({ workspace_id, card_url }))
        .execute();
    });
  }
  await recordHeartbeat(hub, { workspace_id });
}
