import type { Bundle } from '@ligand/contracts';
import { readArchive } from '@ligand/plugin-archive';
import type { Db } from '../../base/database/tables.js';
import { readSource, verifyAndPack, type PackedPlugin } from '../../setup/plugins/sources.js';
import { installedPlugins, recordedPlugin } from '../../setup/plugins/store.js';
import type { FetchPlugin } from '../org/plugins.js';

type Bundled = NonNullable<Bundle['plugins']>;

/** With base64's third on top, this leaves half of what an import takes to the rest. */
const MOST_BYTES = 96 * 1024 * 1024;

/** Makes the function that gives each workspace's plugins. Past the limit, only their sources. */
export function pluginBundler(db: Db): (workspaceId: string) => Promise<Bundled> {
  let bytes = 0;
  return async (workspaceId) => {
    const bundled: Bundled = [];
    for (const { name } of await installedPlugins(db, workspaceId)) {
      const plugin = await recordedPlugin(db, workspaceId, name, undefined);
      if (!plugin) continue;
      const fits = (bytes += plugin.archive.length) <= MOST_BYTES;
      bundled.push({
        source: plugin.source,
        ...(fits && { archive: plugin.archive.toString('base64') }),
      });
    }
    return bundled;
  };
}

/** Checks the archives as an install does, and fetches the plugins that came without one. */
export async function unbundlePlugins(
  bundled: Bundled,
  fetchPlugin: FetchPlugin,
): Promise<PackedPlugin[]> {
  const plugins: PackedPlugin[] = [];
  for (const { source, archive } of bundled) {
    const plugin = archive
      ? await verifyAndPack(readSource(source), await readArchive(Buffer.from(archive, 'base64')))
      : await fetchPlugin(source);
    if (plugin) plugins.push(plugin);
  }
  return plugins;
}
