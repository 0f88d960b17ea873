import type { Plugin } from '@ligand/contracts';
import { tooLarge } from '@ligand/server-kit';
import type { Db, JsonColumn } from '../../base/database/tables.js';
import type { PackedPlugin } from './sources.js';

export interface PluginTable {
  workspace_id: string;
  name: string;
  source: string;
  summary: JsonColumn<Plugin>;
  /** The length of its archive. */
  size: number;
}

/** An archive is kept in parts, so that no statement or backup row is huge. */
export interface PluginPartTable {
  workspace_id: string;
  name: string;
  part: number;
  content: Uint8Array;
}

declare module '../../base/database/tables.js' {
  interface Tables {
    plugins: PluginTable;
    plugin_parts: PluginPartTable;
  }
}

const MIB = 1024 * 1024;
const MOST_PLUGINS = 100;
const MOST_BYTES = 256 * MIB;

export async function installedPlugins(db: Db, workspaceId: string): Promise<Plugin[]> {
  const rows = await db
    .selectFrom('plugins')
    .select('summary')
    .where('workspace_id', '=', workspaceId)
    .orderBy('name')
    .execute();
  return rows.map(({ summary }) => summary);
}

/** Records a plugin in place of any of its name. Call it inside `changeWorkspace`. */
export async function recordPlugin(
  trx: Db,
  workspaceId: string,
  plugin: PackedPlugin,
): Promise<void> {
  const { source, summary, archive } = plugin;
  const key = { workspace_id: workspaceId, name: summary.name };
  await forgetPlugin(trx, workspaceId, key.name);
  const others = await trx
    .selectFrom('plugins')
    .select('size')
    .where('workspace_id', '=', workspaceId)
    .execute();
  const bytes = others.reduce((sum, { size }) => sum + size, archive.length);
  if (others.length >= MOST_PLUGINS || bytes > MOST_BYTES) {
    throw tooLarge(
      `A workspace holds at most ${MOST_PLUGINS} plugins and ${MOST_BYTES / MIB} MiB of them.`,
      'Uninstall one first.',
    );
  }
  await trx
    .insertInto('plugins')
    .values({ ...key, source, summary: JSON.stringify(summary), size: archive.length })
    .execute();
  for (let part = 0; part * MIB < archive.length; part++) {
    const content = archive.subarray(part * MIB, (part + 1) * MIB);
    await trx
      .insertInto('plugin_parts')
      .values({ ...key, part, content })
      .execute();
  }
}

/** Says whether it was installed. */
export async function forgetPlugin(db: Db, workspaceId: string, name: string): Promise<boolean> {
  const removed = await db
    .deleteFrom('plugins')
    .where('workspace_id', '=', workspaceId)
    .where('name', '=', name)
    .returning('name')
    .execute();
  return removed.length > 0;
}

/** What was recorded for a plugin, unless it came from another source than `source`. */
export async function recordedPlugin(
  db: Db,
  workspaceId: string,
  name: string,
  source: string | undefined,
): Promise<PackedPlugin | undefined> {
  // One statement, so that the parts are all of one install.
  const parts = await db
    .selectFrom('plugins')
    .innerJoin('plugin_parts as parts', (join) =>
      join
        .onRef('parts.workspace_id', '=', 'plugins.workspace_id')
        .onRef('parts.name', '=', 'plugins.name'),
    )
    .select(['source', 'summary', 'content'])
    .where((eb) => eb.and({ 'plugins.workspace_id': workspaceId, 'plugins.name': name, source }))
    .orderBy('part')
    .execute();
  const [first] = parts;
  return (
    first && {
      source: first.source,
      summary: first.summary,
      archive: Buffer.concat(parts.map(({ content }) => content)),
    }
  );
}
