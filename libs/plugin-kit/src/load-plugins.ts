import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { createLogger, type Logger } from '@ligand/agent';
import { CLAUDE_MANIFEST, parseYaml } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';
import { pathSetting } from '@ligand/std/fs';
import { isRecord } from '@ligand/std/json';
import { ifPresent } from './adaptors/disk.js';
import { PluginFolder } from './adaptors/plugin-folder.js';

export interface Plugin {
  /** The manifest's name, or else the folder's. */
  readonly name: string;
  readonly version: string;
  readonly description: string;
  /** The plugin's folder. */
  readonly path: string;
  /** With underscores. Empty means every runtime. */
  readonly runtimes: string[];
  readonly rules: string[];
  readonly promptFragments: string[];
  /** The `skills` folder, if there is one. */
  readonly skillsDir: string | undefined;
}

export interface LoadPluginsOptions {
  configsDir: string;
  /** `PLUGINS_DIR` by default, or else `/plugins`. */
  sharedDir?: string | undefined;
  logger?: Logger | undefined;
}

/** A workspace's own plugins, then the shared ones. The first folder of a name wins. */
export async function loadPlugins({
  configsDir,
  sharedDir = pathSetting(process.env, 'PLUGINS_DIR') ?? '/plugins',
  logger = createLogger(),
}: LoadPluginsOptions): Promise<Plugin[]> {
  const plugins = new Map<string, Plugin>();
  for (const parent of [resolve(configsDir, 'plugins'), resolve(sharedDir)]) {
    if (!ifPresent(() => fs.statSync(parent))?.isDirectory()) continue;
    for (const name of (await fs.promises.readdir(parent)).sort()) {
      // An installer's unfinished work is in hidden folders.
      if (name.startsWith('.') || plugins.has(name)) continue;
      const path = join(parent, name);
      const warn = (message: string): void => logger.warn(`Plugin ${name}: ${message}`);
      try {
        if (fs.statSync(path).isDirectory()) plugins.set(name, readPlugin(path, name, warn));
      } catch (error) {
        warn(`It cannot be read: ${messageOf(error)}`);
      }
    }
  }
  return [...plugins.values()];
}

function readPlugin(path: string, folderName: string, warn: (message: string) => void): Plugin {
  const folder = new PluginFolder(path, warn);
  const { name, version, description, runtimes } = readManifest(folder, warn);
  const texts = folder.texts();
  return {
    name: textOf(name) || folderName,
    version: textOf(version) || '0.0.0',
    description: textOf(description),
    path,
    runtimes: (Array.isArray(runtimes) ? runtimes : [])
      .map((runtime) => textOf(runtime).replaceAll('-', '_'))
      .filter(Boolean),
    rules: texts.filter(({ kind }) => kind === 'rule').map(({ text }) => text),
    promptFragments: texts.filter(({ kind }) => kind === 'fragment').map(({ text }) => text),
    skillsDir: folder.stat('skills')?.isDirectory() ? join(path, 'skills') : undefined,
  };
}

function readManifest(
  folder: PluginFolder,
  warn: (message: string) => void,
): Record<string, unknown> {
  const name = folder.isClaudeOnly ? CLAUDE_MANIFEST : 'plugin.yaml';
  const text = folder.text(name);
  if (text === undefined) return {};
  try {
    const { value } = parseYaml(text);
    if (isRecord(value)) return value;
    warn(`${name} is not a mapping.`);
  } catch (error) {
    warn(`${name} cannot be used: ${messageOf(error)}`);
  }
  return {};
}

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}
