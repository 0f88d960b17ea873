import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { sql } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { isWebUrl } from '../../base/network/url-guard.js';
import { ADMIN } from '../access/protections.js';
import { issueToken } from '../tokens/store.js';
import { checkSize } from './limits.js';
import type { Status } from './store.js';
import type { WorkspaceTemplate } from './template-source.js';
import { checkParent } from './tree.js';

export type NewWorkspace = RouteRequest<PlatformContract['workspaces']['create']>['body'];

export interface Created {
  id: string;
  status: Status;
  external: boolean;
  tier: number;
  runtime: string;
  /** Only an external workspace without a URL gets its token now. The others get it by registering. */
  token: string | undefined;
}

/** Adds a workspace. Call it inside `changeTree`. */
export async function createWorkspace(
  trx: Db,
  fields: NewWorkspace,
  template?: WorkspaceTemplate,
): Promise<Created> {
  checkUrl(fields);
  checkSize('url', fields.url);
  checkSize('workspace_dir', fields.workspace_dir);
  if (fields.parent_id) await checkParent(trx, fields.parent_id);
  const runtime = fields.runtime || template?.summary.runtime || 'langgraph';
  const external = fields.external === true || runtime === 'external';
  const status = !external ? 'provisioning' : fields.url ? 'online' : 'awaiting_agent';

  const workspace = await trx
    .insertInto('workspaces')
    .values({
      name: fields.name,
      role: fields.role || null,
      tier: fields.tier || template?.summary.tier || 3,
      runtime: external ? 'external' : runtime,
      model: fields.model || template?.summary.model,
      status,
      url: fields.url,
      delivery_mode: fields.delivery_mode,
      parent_id: fields.parent_id,
      workspace_dir: fields.workspace_dir || null,
      workspace_access: fields.workspace_access,
      budget_limit: fields.budget_limit,
      max_concurrent_tasks: fields.max_concurrent_tasks || 1,
      ...fields.canvas,
      enrol_until: sql`now() + interval '1 hour'`,
    })
    .returning(['id', 'tier', 'runtime'])
    .executeTakeFirstOrThrow();

  await template?.applyTo(workspace.id, ADMIN);
  const token = status === 'awaiting_agent' ? await issueToken(trx, workspace.id) : undefined;
  const { id, tier } = workspace;
  return { id, status, external, tier, runtime: workspace.runtime, token };
}

function checkUrl({ url }: NewWorkspace): void {
  if (url && !isWebUrl(url))
    throw badRequest(
      'url is not an http or https address.',
      'Leave it out for an agent that polls.',
    );
}
