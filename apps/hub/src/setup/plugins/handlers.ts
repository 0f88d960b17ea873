import { PLUGIN_RECORDED_HEADER, PLUGIN_WARNINGS_HEADER } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { guardWrite } from '../../team/access/protections.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { allowlistHandlers, assertAllowed } from './allowlist.js';
import type { PluginDeps } from './deps.js';
import { listRegistry } from './registry.js';
import { createPacker, readSource, registryOf, SCHEMES, spell } from './sources.js';
import { forgetPlugin, installedPlugins, recordedPlugin, recordPlugin } from './store.js';
import { runsOn } from './summary.js';

export function pluginHandlers(hub: PluginDeps): HandlersOf<'plugins'> {
  const { db } = hub;
  const registry = registryOf(hub);
  const pack = createPacker(hub);
  const offeredTo = async (runtime: string | undefined) =>
    (await listRegistry(registry)).filter((plugin) => !runtime || runsOn(plugin, runtime));

  return {
    ...allowlistHandlers(db),

    sources: () => ({ status: 200, body: { schemes: [...SCHEMES] } }),

    registry: async ({ query }) => ({ status: 200, body: await offeredTo(query.runtime) }),

    available: async ({ params: { id } }) => ({
      status: 200,
      body: await offeredTo((await liveWorkspace(db, id)).runtime),
    }),

    async list({ params: { id } }) {
      const { runtime } = await liveWorkspace(db, id);
      const plugins = (await installedPlugins(db, id)).map((plugin) => ({
        ...plugin,
        supported_on_runtime: runsOn(plugin, runtime),
      }));
      return { status: 200, body: plugins };
    },

    async compatibility({ params: { id }, query: { runtime } }) {
      await liveWorkspace(db, id);
      const plugins = await installedPlugins(db, id);
      const compatible = plugins.filter((plugin) => runsOn(plugin, runtime));
      const incompatible = plugins.filter((plugin) => !runsOn(plugin, runtime));
      const all_compatible = incompatible.length === 0;
      return {
        status: 200,
        body: { target_runtime: runtime, compatible, incompatible, all_compatible },
      };
    },

    async install({ params: { id }, body, caller }) {
      const source = readSource(body.source);
      const sha256 = readDigest(body.sha256);
      const isAgentsChoice = caller.kind !== 'admin' && source.scheme === 'github';
      await assertAllowed(db, id, source.name, isAgentsChoice);
      const plugin = await pack(source, sha256);
      await changeWorkspace(db, id, async (trx) => {
        // The list may have changed during the fetch.
        await assertAllowed(trx, id, source.name, isAgentsChoice);
        await guardWrite(trx, caller, { workspaceId: id, kind: 'plugin', names: [source.name] });
        await recordPlugin(trx, id, plugin);
      });
      return {
        status: 200,
        body: {
          status: 'installed',
          plugin: source.name,
          source: plugin.source,
          warnings: plugin.summary.warnings,
        },
      };
    },

    async uninstall({ params: { id, name }, caller }) {
      await changeWorkspace(db, id, async (trx) => {
        // An admin's removal is protected too, or the agent could install the plugin again.
        if (await forgetPlugin(trx, id, name))
          await guardWrite(trx, caller, { workspaceId: id, kind: 'plugin', names: [name] });
      });
      return { status: 200, body: { status: 'uninstalled', plugin: name } };
    },

    async download({ params: { id, name }, query, caller }) {
      const asked = query.source === undefined ? undefined : readSource(query.source);
      if (asked && asked.name !== name) {
        throw badRequest(`The source is the plugin "${asked.name}".`, 'Ask for it by that name.', {
          resolved_name: asked.name,
          requested_name: name,
        });
      }
      await assertAllowed(db, id, name);
      const recorded = await recordedPlugin(db, id, name, asked && spell(asked));
      if (!recorded) {
        await assertAllowed(db, id, name, asked?.scheme === 'github');
        await guardWrite(db, caller, { workspaceId: id, kind: 'plugin', names: [name] });
      }
      const { source, archive, summary } =
        recorded ?? (await pack(asked ?? readSource(`local://${name}`)));
      return new Response(new Uint8Array(archive), {
        headers: {
          'content-type': 'application/gzip',
          'content-length': String(archive.length),
          // The name is that of a source which was read, so it needs no escaping.
          'content-disposition': `attachment; filename="${name}.tar.gz"`,
          'x-plugin-name': name,
          'x-plugin-source': source,
          ...(summary.warnings && { [PLUGIN_WARNINGS_HEADER]: asHeader(summary.warnings) }),
          ...(recorded && { [PLUGIN_RECORDED_HEADER]: 'true' }),
        },
      });
    },
  };
}

/** One warning after each comma, in ASCII, and short enough for any proxy. */
const asHeader = (warnings: string[]): string =>
  warnings.map((text) => encodeURIComponent(cutToBytes(text, 200, '…'))).join();

function readDigest(given: string | undefined): string | undefined {
  const digest = given?.trim().toLowerCase() || undefined;
  if (digest === undefined || /^[0-9a-f]{64}$/.test(digest)) return digest;
  throw badRequest('sha256 is not 64 hex digits.', 'Give what `sha256sum plugin.yaml` prints.');
}
