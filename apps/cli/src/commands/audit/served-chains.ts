import type { ChainPage } from '@ligand/audit-chain';
import { platformContract, type PlatformApi } from '@ligand/contracts';
import type { ChainVisitor } from '@ligand/hub/audit';
import { connect } from '../api/connect.js';
import type { VerifyFlags } from './flags.js';

const PAGE_ROWS = 500;

/** Streams an agent's chains from a server: a workspace's own, or for an admin every workspace's. */
export async function visitServedChains(flags: VerifyFlags, visit: ChainVisitor): Promise<void> {
  const api = await connect(flags, platformContract.audit.list);
  const { MOLECULE_WORKSPACE_TOKEN: token, WORKSPACE_ID: ownId } = process.env;
  const only = flags.workspace ?? (token && ownId?.trim());
  const ids = only ? [only] : (await api.workspaces.list()).map(({ id }) => id);
  for (const id of ids) await visit(pagesOf(api, id, flags.agentId), id);
}

async function* pagesOf(api: PlatformApi, id: string, agent_id: string): AsyncGenerator<ChainPage> {
  for (let offset = 0; ;) {
    const query = { agent_id, offset, limit: PAGE_ROWS };
    const { events, head, total } = await api.audit.list({ params: { id }, query });
    yield { events: events ?? [], head };
    offset += events?.length ?? 0;
    if (!events?.length || offset >= total) return;
  }
}
