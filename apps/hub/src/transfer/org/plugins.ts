import { tooLarge } from '@ligand/server-kit';
import type { PluginDeps } from '../../setup/plugins/deps.js';
import { createPacker, readSource, type PackedPlugin } from '../../setup/plugins/sources.js';
import type { Omissions } from './omissions.js';

/** They are all held in memory until the team is made. */
const MOST_MIB = 256;

export type FetchPlugin = (source: string) => Promise<PackedPlugin | undefined>;

/** Makes the function that fetches each plugin of one import once. One that fails is left out. */
export function pluginFetcher(hub: PluginDeps, omissions: Omissions): FetchPlugin {
  const pack = createPacker(hub);
  const fetched = new Map<string, PackedPlugin | undefined>();
  let bytes = 0;
  return async (source) => {
    if (fetched.has(source)) return fetched.get(source);
    // A URL may hold a password.
    const place = `The plugin ${JSON.stringify(source.replace(/\/\/[^/]*@/, '//').slice(0, 200))}`;
    const plugin = await omissions.optional(place, async () => {
      const packed = await pack(readSource(source));
      if ((bytes += packed.archive.length) <= MOST_MIB * 1024 * 1024) return packed;
      throw tooLarge(`The team's plugins come to over ${MOST_MIB} MiB.`, 'Install it afterwards.');
    });
    for (const warning of plugin?.summary.warnings ?? []) omissions.note(place, warning);
    fetched.set(source, plugin);
    return plugin;
  };
}
