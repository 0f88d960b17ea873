import type { Db } from '../../base/database/tables.js';

interface Server {
  readonly url: string;
  readonly runtime?: string;
  readonly card?: object;
  readonly role?: string;
  readonly parent_id?: string;
}

/** Registers for a server that cannot do so itself. Nobody else may then register without a token. */
export async function pointAtServer(
  trx: Db,
  id: string,
  { card, ...changes }: Server,
): Promise<void> {
  const agent_card = card && JSON.stringify(card);
  await trx
    .updateTable('workspaces')
    .set({ ...changes, agent_card, delivery_mode: 'push', enrol_until: null })
    .where('id', '=', id)
    .execute();
}
