import { checkPluginName } from '@ligand/contracts/formats';
import { badRequest, forbidden } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import type { Generated } from 'kysely';
import type { Db } from '../../base/database/tables.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';

export interface PluginAllowlistTable {
  org_id: string;
  plugin_name: string;
  enabled_by: string;
  enabled_at: Generated<string>;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    plugin_allowlist: PluginAllowlistTable;
  }
}

const MOST_NAMES = 1000;
const LONGEST_ENABLED_BY = 255;

const allowlistOf = (db: Db, orgId: string) =>
  db
    .selectFrom('plugin_allowlist')
    .select(['plugin_name', 'enabled_by', 'enabled_at'])
    .where('org_id', '=', orgId)
    .orderBy('plugin_name')
    .execute();

/**
 * Applies the nearest list above the workspace, or a root's own. With none, everything is allowed.
 * `isAgentsChoice` is for a repository that an agent names: anyone can make one of any name.
 */
export async function assertAllowed(
  db: Db,
  workspaceId: string,
  name: string,
  isAgentsChoice = false,
): Promise<void> {
  let orgId: string | null = (await liveWorkspace(db, workspaceId)).parent_id ?? workspaceId;
  for (; orgId; orgId = (await liveWorkspace(db, orgId)).parent_id) {
    const allowed = await allowlistOf(db, orgId);
    if (allowed.length === 0) continue;
    if (!allowed.some(({ plugin_name }) => plugin_name === name)) {
      throw forbidden(
        `The plugin "${name}" is not on the allowlist of the workspace ${orgId}.`,
        'Ask an admin to add it.',
      );
    }
    if (!isAgentsChoice) return;
    throw forbidden(
      `Under an allowlist, only an admin chooses the repository of "${name}".`,
      "Ask an admin to install it, or take it from the hub's registry.",
    );
  }
}

export function allowlistHandlers(db: Db): HandlersOf<'plugins'> {
  return {
    async getAllowlist({ params: { id } }) {
      await liveWorkspace(db, id);
      const plugins = await allowlistOf(db, id);
      return { status: 200, body: { org_id: id, plugins, allow_all: plugins.length === 0 } };
    },

    async setAllowlist({ params: { id }, body: { plugins: names = [], enabled_by } }) {
      const plugins = [...new Set(names)].map(checkName);
      if (plugins.length > MOST_NAMES)
        throw badRequest(`An allowlist has at most ${MOST_NAMES} names.`, 'Send fewer.');
      if (enabled_by.length > LONGEST_ENABLED_BY)
        throw badRequest(`enabled_by is over ${LONGEST_ENABLED_BY} characters.`, 'Shorten it.');
      await changeWorkspace(db, id, async (trx) => {
        await trx.deleteFrom('plugin_allowlist').where('org_id', '=', id).execute();
        const rows = plugins.map((plugin_name) => ({ org_id: id, plugin_name, enabled_by }));
        if (rows.length > 0) await trx.insertInto('plugin_allowlist').values(rows).execute();
      });
      return { status: 200, body: { org_id: id, plugins, allow_all: plugins.length === 0 } };
    },
  };
}

function checkName(name: string): string {
  try {
    return checkPluginName(name);
  } catch (error) {
    const detail = messageOf(error);
    throw badRequest(detail, "Give each plugin's name, not its source.", {
      plugin_name: name,
      detail,
    });
  }
}
