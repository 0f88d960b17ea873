import { randomUUID } from 'node:crypto';
import type { AgentCard } from '@a2a-js/sdk';
import { A2AError, VersionNotSupportedError } from '@a2a-js/sdk/errors';
import {
  LigandError,
  type PlatformContract,
  type RouteOutput,
  type RouteRequest,
} from '@ligand/contracts';
import { badRequest, HttpError } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import type { Dispatcher } from 'undici';
import { runChange, type Change } from '../../base/change.js';
import { isWebUrl } from '../../base/network/url-guard.js';
import { recordHeartbeat } from '../../team/registry/heartbeat.js';
import { removeSecret, setSecret } from '../../team/secrets/store.js';
import { announceCreated } from '../../team/workspaces/announce.js';
import { createWorkspace } from '../../team/workspaces/create.js';
import { pointAtServer } from '../../team/workspaces/point-at-server.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { checkParent, lockTree } from '../../team/workspaces/tree.js';
import { clientFor, explainFailure } from './client.js';
import type { A2aServerDeps } from './deps.js';
import type { Endpoint } from './endpoint.js';
import { endpointOf, findCard, summaryOf } from './read-card.js';
import { credentialOf } from './store.js';
import { A2A_RUNTIME, CREDENTIAL_KEY } from './tables.js';

type Join = PlatformContract['standardA2a']['join'];
type Request = RouteRequest<Join>['body'];

const LONGEST_CHECK_MS = 15_000;
const LONGEST_ROLE_BYTES = 300;

/** Makes a server a member, or gives a member its server's new address or credential. */
export async function joinServer(
  hub: A2aServerDeps,
  dispatcher: Dispatcher,
  request: Request,
): Promise<RouteOutput<Join>> {
  const url = checkedUrl(request.url);
  const given = request.credential?.trim();
  const credential = given || (await keptCredential(hub, request.workspace_id, url));
  const { cardUrl, card, endpoint } = await checkServer(dispatcher, url, credential);

  const { id, name } = await runChange(hub, async (change) => {
    const { trx } = change;
    await lockTree(trx, 'exclusive');
    const member = request.workspace_id
      ? await liveWorkspace(trx, request.workspace_id)
      : await createMember(hub, change, { role: roleOf(card), ...request }, endpoint);
    const { id } = member;
    const { role, parent_id } = request;
    if (parent_id) await checkParent(trx, parent_id, id);
    const fields = { runtime: A2A_RUNTIME, url: endpoint.url, card: summaryOf(card) };
    await pointAtServer(trx, id, { ...fields, role, parent_id });
    const server = { card_url: cardUrl, endpoint: JSON.stringify(endpoint) };
    await trx
      .insertInto('a2a_servers')
      .values({ workspace_id: id, ...server })
      .onConflict((clash) => clash.column('workspace_id').doUpdateSet(server))
      .execute();
    if (credential) await setSecret(trx, hub.vault, id, CREDENTIAL_KEY, credential);
    else await removeSecret(trx, id, CREDENTIAL_KEY);
    return member;
  });
  await recordHeartbeat(hub, { workspace_id: id });
  const { transport, version } = endpoint;
  return { id, name, url: endpoint.url, protocol_version: version, transport };
}

function checkedUrl(given: string): string {
  const url = given.trim();
  if (!isWebUrl(url))
    throw badRequest(
      'url is not an http or https address.',
      'Write it like https://agent.example.',
    );
  if (new URL(url).username || new URL(url).password)
    throw badRequest('url holds a user or a password.', 'Give them as the credential.');
  return url;
}

/** A member keeps its credential, unless it moves to a host that the credential was not meant for. */
async function keptCredential(
  hub: A2aServerDeps,
  id: string | undefined,
  url: string,
): Promise<string | undefined> {
  if (!id) return undefined;
  const known = await hub.db
    .selectFrom('a2a_servers')
    .select('card_url')
    .where('workspace_id', '=', id)
    .executeTakeFirst();
  return known && new URL(known.card_url).hostname === new URL(url).hostname
    ? credentialOf(hub, id)
    : undefined;
}

async function checkServer(
  dispatcher: Dispatcher,
  url: string,
  credential: string | undefined,
): Promise<{ cardUrl: string; card: AgentCard; endpoint: Endpoint }> {
  const signal = AbortSignal.timeout(LONGEST_CHECK_MS);
  let step = `read the card of ${url}`;
  try {
    const { cardUrl, card } = await findCard(url, { dispatcher, credential, signal });
    const endpoint = endpointOf(card, cardUrl);
    step = `call ${endpoint.url}, the address in the card`;
    const client = await clientFor(dispatcher, { endpoint, credential });
    // Asking for a task that cannot exist tries the address and the credential, and runs nothing.
    await client.getTask({ id: randomUUID(), tenant: '' }, { signal }).catch((error: unknown) => {
      if (!(error instanceof A2AError) || error instanceof VersionNotSupportedError) throw error;
    });
    const fuller = card.capabilities?.extendedAgentCard
      ? await client.transport
          .getExtendedAgentCard({ tenant: '' }, versioned(endpoint, signal))
          .catch(() => card)
      : card;
    return { cardUrl, card: fuller, endpoint };
  } catch (error) {
    const known = error instanceof LigandError ? error : undefined;
    const reason = signal.aborted
      ? `It did not answer within ${LONGEST_CHECK_MS / 1000} s.`
      : (known?.message ?? explainFailure(error, credential));
    throw new HttpError(400, {
      code: known?.code ?? 'unsupported_agent',
      message: `The hub could not ${step}. ${reason}`,
      hint: HINTS[known?.code ?? ''] ?? known?.hint ?? 'Check that an A2A server runs there.',
    });
  }
}

const versioned = ({ version }: Endpoint, signal: AbortSignal) => ({
  signal,
  serviceParameters: { 'A2A-Version': version },
});

/** The usual hints are for an agent that registers itself. */
const HINTS: Partial<Record<string, string>> = {
  agent_unreachable: 'Check that the server is running, and that the hub can reach that address.',
  url_refused: 'For a server on a private address, start the hub with --allow-private-urls.',
};

function roleOf({ description }: AgentCard): string {
  const label = description.replace(/[\s\p{Cc}{}[\]|>*&!]+/gu, ' ');
  return cutToBytes(label.trim(), LONGEST_ROLE_BYTES, '...');
}

async function createMember(
  { workspaceHooks }: A2aServerDeps,
  change: Change,
  { name, role, parent_id }: Request,
  { url }: Endpoint,
): Promise<{ id: string; name: string }> {
  const fields = { name, role, parent_id, url, external: true };
  const created = await createWorkspace(change.trx, fields);
  await workspaceHooks.created.run({ change, id: created.id, fields });
  announceCreated(change, { ...created, runtime: A2A_RUNTIME }, fields);
  return { id: created.id, name };
}
