import { posix } from 'node:path';
import { CLAUDE_MANIFEST } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { shellLine } from '@ligand/std/text';
import { fillText, type Paths } from './fill-paths.js';
import { copyOf, type NewFile } from './place-files.js';
import type { PluginFolder } from './plugin-folder.js';
import { merge, type Settings } from './settings-edits.js';
import { parseSettings } from './settings-file.js';

const HOOKS = 'hooks/hooks.json';

/** What only Claude Code's own plugin loader can use: a manifest key, and its usual path. */
const UNSUPPORTED = [
  ['lspServers', '.lsp.json'],
  ['outputStyles', 'output-styles'],
  ['monitors', 'monitors'],
  ['themes', 'themes'],
  ['workflows', 'workflows'],
  ['bin', 'bin'],
  ['settings', 'settings.json'],
  ['userConfig', undefined],
] as const;

export const isClaudePlugin = (folder: PluginFolder): boolean =>
  folder.stat(CLAUDE_MANIFEST) !== undefined;

/** A plugin in Claude Code's own layout: each part in its usual place, or where the manifest says. */
export class ClaudeLayout {
  readonly #folder: PluginFolder;
  readonly #warn: (message: string) => void;
  readonly #manifest: Settings;

  constructor(folder: PluginFolder, warn: (message: string) => void) {
    this.#folder = folder;
    this.#warn = warn;
    this.#manifest = this.#json(CLAUDE_MANIFEST) ?? {};
  }

  /** Each skill's folder. */
  skillFolders(): string[] {
    const isSkill = (path: string): boolean =>
      this.#folder.stat(posix.join(path, 'SKILL.md')) !== undefined;
    const found = this.#places('skills', 'skills').flatMap((path) =>
      isSkill(path) ? [path] : this.#folder.folders(path).filter(isSkill),
    );
    return [...new Set(found)];
  }

  /** The skills' files, as they go into `skills`. One at the plugin's top takes the plugin's name. */
  skills(pluginName: string, paths: Paths): NewFile[] {
    return this.skillFolders().flatMap((from) => {
      const into = `skills/${from === '.' ? pluginName : posix.basename(from)}`;
      const files = this.#folder.tree(from).filter((path) => !/^(\.git|node_modules)\//.test(path));
      return files.map((path) =>
        this.#copy(path, posix.join(into, posix.relative(from, path)), paths),
      );
    });
  }

  commandsAndAgents(paths: Paths): NewFile[] {
    return ['commands', 'agents'].flatMap((kind) =>
      this.#places(kind, kind).flatMap((from) => {
        const isFile = this.#folder.stat(from)?.isFile();
        const top = isFile ? posix.dirname(from) : from;
        return (isFile ? [from] : this.#folder.tree(from))
          .filter((path) => /\.md$/i.test(path))
          .map((path) =>
            this.#copy(path, posix.join('.claude', kind, posix.relative(top, path)), paths),
          );
      }),
    );
  }

  /** Its hooks and MCP servers, as Claude Code's settings. */
  settings(): Settings {
    const settings: Settings = {};
    for (const [key, usual] of [
      ['hooks', HOOKS],
      ['mcpServers', '.mcp.json'],
    ] as const) {
      const inline = [this.#manifest[key]].flat().filter(isRecord);
      for (const found of [...this.#places(key, usual).map((path) => this.#json(path)), ...inline])
        if (found) merge(settings, { [key]: isRecord(found[key]) ? found[key] : found });
    }
    return settings;
  }

  warnOfUnsupported(): void {
    for (const [key, path] of UNSUPPORTED) {
      const name = key in this.#manifest ? key : path && this.#folder.stat(path) && path;
      if (name) this.#warn(`Left out ${name}, which only Claude Code's own plugin loader can use.`);
    }
  }

  /** The usual path and the manifest's, as far as they exist. */
  #places(key: string, usual: string): string[] {
    const named = [this.#manifest[key]].flat().flatMap((entry) => {
      if (typeof entry !== 'string') return [];
      const path = posix.join('.', entry).replace(/\/$/, '');
      if (this.#folder.stat(path)) return [path];
      this.#warn(`Left out ${entry}, which the manifest names and the plugin does not have.`);
      return [];
    });
    return [...new Set([...(this.#folder.stat(usual) ? [usual] : []), ...named])];
  }

  #copy(from: string, path: string, paths: Paths): NewFile {
    const file = { ...copyOf(this.#folder, from), path };
    const text = /\.md$/i.test(from) ? this.#folder.text(from) : undefined;
    return text === undefined ? file : { ...file, bytes: Buffer.from(fillText(text, paths)) };
  }

  #json(path: string): Settings | undefined {
    const text = this.#folder.text(path);
    try {
      return text === undefined ? undefined : parseSettings(text);
    } catch (error) {
      this.#warn(`Skipped ${path}. ${messageOf(error)}`);
      return undefined;
    }
  }
}

/** Claude Code gives a plugin's hooks and servers its folders as variables too, and scripts read them. */
export function exportPaths({ hooks, mcpServers }: Settings, paths: Paths): void {
  const exports = Object.entries(paths).map(([name, path]) => `${name}=${shellLine([path])}`);
  const itemsOf = (value: unknown): unknown[] =>
    isRecord(value) ? Object.values(value).flat() : [];
  for (const hook of itemsOf(hooks)
    .filter(isRecord)
    .flatMap((handler) => handler.hooks)) {
    if (isRecord(hook) && typeof hook.command === 'string' && !('args' in hook))
      hook.command = `export ${exports.join(' ')}; ${hook.command}`;
  }
  for (const server of itemsOf(mcpServers).filter(isRecord))
    if ('command' in server) server.env = { ...paths, ...(isRecord(server.env) && server.env) };
}
