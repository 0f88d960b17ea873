import {
  LigandError,
  type PlatformContract,
  type RouteOutput,
  type RouteRequest,
} from '@ligand/contracts';
import { badRequest, unauthorized, type HttpError } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { isWebUrl } from '../../base/network/url-guard.js';
import { issueToken } from '../tokens/store.js';
import { checkCard, checkSize } from '../workspaces/limits.js';
import {
  deliveryModeOf,
  liveWorkspace,
  noSuchWorkspace,
  type Status,
} from '../workspaces/store.js';
import type { RegistryDeps } from './deps.js';

type Register = PlatformContract['registry']['register'];

/** Records an agent's card and address. One that has no token yet may get its first here. */
export async function register(
  { db, urlGuard, events }: RegistryDeps,
  body: RouteRequest<Register>['body'],
  hasToken: boolean,
): Promise<RouteOutput<Register>> {
  checkCard(body.agent_card);
  checkSize('url', body.url);
  // Before the URL is looked up, so that a stranger cannot make the hub resolve names.
  if (!hasToken) await checkEnrolment(db, body.id);
  const chosenMode = body.delivery_mode ?? (await liveWorkspace(db, body.id)).delivery_mode;
  // Agents without an endpoint send placeholders such as remote://no-inbound.
  const url = body.url && isWebUrl(body.url) ? body.url : '';
  const mode = deliveryModeOf({ delivery_mode: chosenMode, url });
  if (mode === 'push') await urlGuard.addressesOf(url).catch(refuseUrl);

  const registered = await db.transaction().execute(async (trx) => {
    if (!hasToken) await checkEnrolment(trx, body.id);
    const workspace = await trx
      .updateTable('workspaces')
      .set({
        url,
        delivery_mode: chosenMode,
        agent_card: JSON.stringify(body.agent_card),
        status: sql<Status>`case when status = 'paused' then status else 'online' end`,
        last_heartbeat_at: sql`now()`,
      })
      .where('id', '=', body.id)
      .where('status', '<>', 'removed')
      .returning(['inbound_secret', 'status'])
      .executeTakeFirstOrThrow(noSuchWorkspace);
    const token = hasToken ? undefined : await issueToken(trx, body.id);
    return { ...workspace, token };
  });
  const { agent_card } = body;
  if (registered.status === 'online') events.emit('WORKSPACE_ONLINE', body.id, { url, agent_card });
  else events.emit('AGENT_CARD_UPDATED', body.id, { agent_card });
  return {
    status: 'registered',
    delivery_mode: mode,
    auth_token: registered.token,
    platform_inbound_secret: registered.inbound_secret,
  };
}

/** In a transaction this holds the row, so that of two first registrations only one passes. */
async function checkEnrolment(db: Db, id: string): Promise<void> {
  await db
    .selectFrom('workspaces')
    .select('id')
    .where('id', '=', id)
    .where('enrol_until', '>', sql<string>`now()`)
    .forUpdate()
    .executeTakeFirstOrThrow(needsToken);
}

const needsToken = (): HttpError =>
  unauthorized(
    'Registering without a token works only once, within an hour of an admin creating the workspace, and before any other agent has seen its id.',
    "Send the workspace's token, or ask an admin for one: `ligand join NAME` gives it.",
  );

function refuseUrl(error: unknown): never {
  throw error instanceof LigandError ? badRequest(error.message, error.hint) : error;
}
