import { resolve } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import { runSetup } from '../install/run-setup.js';
import { emptyResult, recorded, warner } from './install-steps.js';
import { setMemory } from './memory-block.js';
import { copyOf, placeFiles, type NewFile } from './place-files.js';
import { PluginFolder } from './plugin-folder.js';
import { fillClaudeDir } from './settings-edits.js';
import { parseSettings, setSettings } from './settings-file.js';
import type { Adaptor, InstallContext, InstallResult } from './types.js';

const FRAGMENT = 'settings-fragment.json';

/** The default adaptor: rules, skills, `setup.sh`, hooks, commands and settings. */
export class AgentskillsAdaptor implements Adaptor {
  readonly pluginName: string;
  readonly runtime: string;

  constructor(pluginName: string, runtime: string) {
    this.pluginName = pluginName;
    this.runtime = runtime;
  }

  async install(context: InstallContext): Promise<InstallResult> {
    const plugin = this.pluginName;
    const configsDir = resolve(context.configsDir);
    const result = emptyResult(this, 'plugin');
    const warn = warner(this, context, result);
    const folder = new PluginFolder(context.pluginRoot, warn);

    const beforeSetup = await recorded(context, (record) => {
      setMemory(record, plugin, context.memoryFilename, folder.texts());
      const paths = folder.folders('skills').flatMap((skill) => folder.tree(skill));
      const files = paths.map((path) => copyOf(folder, path));
      placeFiles(record, { plugin, group: 'skills' }, files, warn);
    });
    if (folder.stat('setup.sh')) {
      const failure = await runSetup(context.pluginRoot, {
        variables: { CONFIGS_DIR: configsDir },
      });
      if (failure) warn(failure);
    }
    const afterSetup = await recorded(context, (record) => {
      placeFiles(record, { plugin, group: '.claude' }, hooksAndCommands(folder), warn);
      const text = folder.text(FRAGMENT);
      let fragment;
      try {
        fragment = text === undefined ? undefined : parseSettings(text);
      } catch (error) {
        warn(`Skipped ${FRAGMENT}. ${messageOf(error)}`);
        return;
      }
      if (fragment) fillClaudeDir(fragment, resolve(configsDir, '.claude'));
      setSettings(record, plugin, fragment, warn);
    });
    return { ...result, filesWritten: [...beforeSetup, ...afterSetup] };
  }

  async uninstall(context: InstallContext): Promise<void> {
    const plugin = this.pluginName;
    const warn = warner(this, context);
    await recorded(context, (record) => {
      setSettings(record, plugin, undefined, warn);
      placeFiles(record, { plugin, group: '.claude' }, [], warn);
      placeFiles(record, { plugin, group: 'skills' }, [], warn);
      setMemory(record, plugin, context.memoryFilename, []);
    });
  }
}

/** The default adaptor, under the name that plugins with `mcpServers` in their settings use. */
export class MCPServerAdaptor extends AgentskillsAdaptor {}

function hooksAndCommands(folder: PluginFolder): NewFile[] {
  const commands = folder.files('commands').filter((path) => /\.md$/i.test(path));
  return [...folder.files('hooks'), ...commands]
    .map((path) => copyOf(folder, path, '.claude'))
    .map((file) => (file.path.endsWith('.sh') ? { ...file, executable: true } : file));
}
