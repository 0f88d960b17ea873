import { createHash } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import { placeOf } from '../../team/secrets/store.js';
import type { Vault } from '../../team/secrets/vault.js';
import type { Target } from '../delivery/target.js';
import { findTask } from '../tasks/store.js';
import type { Access } from './endpoint.js';
import { A2A_RUNTIME, CREDENTIAL_KEY, type RemoteTaskTable } from './tables.js';

type Secrets = { readonly db: Db; readonly vault: Vault };

export type RemoteTask = Selectable<RemoteTaskTable>;

/** Never a global secret of that name, which would be handed to every server. */
export async function credentialOf(
  { db, vault }: Secrets,
  workspaceId: string,
): Promise<string | undefined> {
  const secret = await db
    .selectFrom('secrets')
    .select('sealed')
    .where((eb) => eb.and({ workspace_id: workspaceId, key: CREDENTIAL_KEY }))
    .executeTakeFirst();
  return secret && vault.open(secret.sealed, placeOf(workspaceId, CREDENTIAL_KEY)).trim();
}

/** How to call a member that joined as a server. Undefined for any other. */
export async function serverAccess(
  hub: Secrets,
  { id, runtime }: Pick<Target, 'id' | 'runtime'>,
): Promise<Access | undefined> {
  if (runtime !== A2A_RUNTIME) return undefined;
  const server = await hub.db
    .selectFrom('a2a_servers')
    .select('endpoint')
    .where('workspace_id', '=', id)
    .executeTakeFirst();
  return server && { endpoint: server.endpoint, credential: await credentialOf(hub, id) };
}

/** A push agent that registered itself speaks 0.3, and knows the hub by its inbound secret. */
export const pushAgentAccess = ({
  url,
  inbound_secret,
}: Pick<Target, 'url' | 'inbound_secret'>): Access => ({
  endpoint: { url, transport: 'JSONRPC', version: '0.3', authentication: { in: 'bearer' } },
  credential: inbound_secret,
});

export function findRemoteTask(db: Db, taskId: string): Promise<RemoteTask | undefined> {
  return db.selectFrom('remote_tasks').selectAll().where('task_id', '=', taskId).executeTakeFirst();
}

/** Two senders that name the same context must not share the server's memory of it. */
async function conversationOf(db: Db, taskId: string): Promise<string> {
  const task = await findTask(db, taskId);
  const parts = [task?.sender_id, task?.target_id, task?.context_id ?? taskId];
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url');
}

/** The server's id for the conversation that a task belongs to, if it has given one. */
export async function remoteContextOf(db: Db, taskId: string): Promise<string | undefined> {
  const earlier = await db
    .selectFrom('remote_tasks')
    .select('remote_context_id')
    .where('conversation', '=', await conversationOf(db, taskId))
    .where('remote_context_id', 'is not', null)
    .orderBy('created_at', 'desc')
    .limit(1)
    .executeTakeFirst();
  return earlier?.remote_context_id ?? undefined;
}

/** Notes that the server has taken a task's message. */
export async function noteTaken(
  db: Db,
  taskId: string,
  taken: Pick<RemoteTask, 'activity_id' | 'remote_id' | 'remote_context_id'>,
): Promise<void> {
  await db
    .insertInto('remote_tasks')
    .values({ task_id: taskId, conversation: await conversationOf(db, taskId), ...taken })
    .onConflict((conflict) => conflict.column('task_id').doUpdateSet(taken))
    .execute();
}
