import { LigandError } from '@ligand/contracts';
import { isPlainName } from './disk.js';
import { emptyResult, recorded, warner } from './install-steps.js';
import { copyOf, placeFiles } from './place-files.js';
import { PluginFolder } from './plugin-folder.js';
import type { Adaptor, InstallContext, InstallResult } from './types.js';

/** The last resort: copies the plugin into the workspace, and wires nothing. */
export class RawDropAdaptor implements Adaptor {
  readonly pluginName: string;
  readonly runtime: string;
  readonly #reasons: readonly string[];

  /** @param reasons - Why no better adaptor was used. They become warnings of the result. */
  constructor(pluginName: string, runtime: string, reasons: readonly string[] = []) {
    this.pluginName = pluginName;
    this.runtime = runtime;
    this.#reasons = reasons;
  }

  async install(context: InstallContext): Promise<InstallResult> {
    const plugin = this.pluginName;
    if (!isPlainName(plugin)) {
      throw new LigandError({
        code: 'invalid_plugin_name',
        message: `The plugin name ${JSON.stringify(plugin)} cannot be the name of a folder.`,
        hint: 'Give the plugin a name without slashes.',
      });
    }
    const result = { ...emptyResult(this, 'raw_drop'), warnings: [...this.#reasons] };
    const warn = warner(this, context, result);
    const folder = new PluginFolder(context.pluginRoot, warn);
    const filesWritten = await recorded(context, (record) => {
      const files = folder.tree('.').map((path) => copyOf(folder, path, `plugins/${plugin}`));
      placeFiles(record, { plugin, group: 'plugins' }, files, warn);
    });
    warn(`There is no adaptor for ${this.runtime}, so no tools were wired. See plugins/${plugin}.`);
    return { ...result, filesWritten };
  }

  async uninstall(context: InstallContext): Promise<void> {
    await recorded(context, (record) => {
      placeFiles(record, { plugin: this.pluginName, group: 'plugins' }, [], warner(this, context));
    });
  }
}
