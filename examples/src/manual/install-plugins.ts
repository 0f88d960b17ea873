// #region install
import { createInstallContext, loadPlugins, resolveAdaptor } from '@ligand/plugin-kit';
// #endregion

export async function installPlugins(configsDir: string, workspaceId: string): Promise<void> {
  // #region install
  const runtime = 'claude_code';

  for (const { name, path: pluginRoot } of await loadPlugins({ configsDir })) {
    const { adaptor } = await resolveAdaptor({ pluginName: name, runtime, pluginRoot });
    const context = createInstallContext({ configsDir, workspaceId, runtime, pluginRoot });
    console.log(await adaptor.install(context));
  }
  // #endregion
}
