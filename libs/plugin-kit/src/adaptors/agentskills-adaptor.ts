import { join, resolve } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import { runSetup } from '../install/run-setup.js';
import { ClaudeLayout, exportPaths, isClaudePlugin } from './claude-layout.js';
import { fillSettings } from './fill-paths.js';
import { emptyResult, recorded, warner } from './install-steps.js';
import { setMemory } from './memory-block.js';
import { copyOf, placeFiles, type NewFile } from './place-files.js';
import { PluginFolder } from './plugin-folder.js';
import { parseSettings, setSettings } from './settings-file.js';
import type { Adaptor, InstallContext, InstallResult } from './types.js';

const FRAGMENT = 'settings-fragment.json';

/** The default adaptor: rules, skills, `setup.sh`, hooks, commands and settings, in either layout. */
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

    const claude = isClaudePlugin(folder) ? new ClaudeLayout(folder, warn) : undefined;
    const claudeDir = resolve(configsDir, '.claude');
    const own = {
      CLAUDE_PLUGIN_ROOT: resolve(context.pluginRoot),
      CLAUDE_PLUGIN_DATA: join(claudeDir, 'plugin-data', encodeURIComponent(plugin)),
    };
    const paths = { ...own, CLAUDE_DIR: claudeDir };
    const skills =
      claude?.skills(plugin, own) ??
      folder
        .folders('skills')
        .flatMap((skill) => folder.tree(skill).map((path) => copyOf(folder, path)));
    claude?.warnOfUnsupported();

    const beforeSetup = await recorded(context, (record) => {
      setMemory(record, plugin, context.memoryFilename, folder.texts());
      placeFiles(record, { plugin, group: 'skills' }, skills, warn);
    });
    if (folder.stat('setup.sh') && context.setup !== false) {
      const failure = await runSetup(context.pluginRoot, {
        variables: { CONFIGS_DIR: configsDir },
      });
      if (failure) warn(failure);
    }
    const afterSetup = await recorded(context, (record) => {
      const files = [
        ...(folder.isClaudeOnly ? [] : hooksAndCommands(folder)),
        ...(claude?.commandsAndAgents(own) ?? []),
        // Claude Code itself looks for skills only here.
        ...(claude ? skills.map((file) => ({ ...file, path: `.claude/${file.path}` })) : []),
      ];
      const unique = [...new Map(files.map((file) => [file.path, file])).values()];
      placeFiles(record, { plugin, group: '.claude' }, unique, warn);
      const text = folder.text(FRAGMENT);
      let fragment;
      try {
        fragment = text === undefined ? undefined : fillSettings(parseSettings(text), paths);
      } catch (error) {
        warn(`Skipped ${FRAGMENT}. ${messageOf(error)}`);
        return;
      }
      // A plugin with both layouts says the same in each, and its hooks must not run twice.
      if (claude && !fragment) {
        const settings = fillSettings(claude.settings(), paths);
        exportPaths(settings, own);
        if (Object.keys(settings).length > 0) fragment = settings;
      }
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
