import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLogger, type Logger } from '@ligand/agent';
import { messageOf } from '@ligand/std/errors';
import { AgentskillsAdaptor, MCPServerAdaptor } from './agentskills-adaptor.js';
import { isClaudePlugin } from './claude-layout.js';
import { isPlainName, isWithin } from './disk.js';
import { sha256 } from './install-record.js';
import { PluginFolder } from './plugin-folder.js';
import { ownCodeIn } from './python-adaptor.js';
import { RawDropAdaptor } from './raw-drop-adaptor.js';
import type { Adaptor, AdaptorSource } from './types.js';

/** Handed to an adaptor module, which has no `node_modules` to import these from. */
export interface AdaptorKit {
  readonly AgentskillsAdaptor: typeof AgentskillsAdaptor;
  readonly MCPServerAdaptor: typeof MCPServerAdaptor;
}

export interface ResolveAdaptorOptions {
  pluginName: string;
  runtime: string;
  pluginRoot: string;
  /** Curated adaptors, as `<plugin>/<runtime>.js`. They win over the plugin's own. */
  registryDir?: string | undefined;
  logger?: Logger | undefined;
}

export interface ResolvedAdaptor {
  adaptor: Adaptor;
  source: AdaptorSource;
}

type Arguments = [pluginName: string, runtime: string, kit: AdaptorKit];

interface AdaptorModule {
  getAdaptor?: (...args: Arguments) => unknown;
  Adaptor?: new (...args: Arguments) => unknown;
  default?: AdaptorModule;
}

/** Finds the registry's adaptor, or else the plugin's, or else the raw drop. It never fails. */
export async function resolveAdaptor(options: ResolveAdaptorOptions): Promise<ResolvedAdaptor> {
  const { pluginName, runtime, pluginRoot, registryDir, logger = createLogger() } = options;
  const stem = runtime.replaceAll('-', '_');
  const reasons: string[] = [];
  const warn = (message: string): void => {
    reasons.push(message);
    logger.warn(`Plugin ${pluginName}: ${message}`);
  };
  const steps = [
    ['registry', isPlainName(pluginName) ? registryDir : undefined, pluginName],
    ['plugin', pluginRoot, 'adapters'],
  ] as const;

  for (const [source, root, subfolder] of steps) {
    if (root === undefined || !fs.existsSync(root) || !isPlainName(stem)) continue;
    const base = posix.join(subfolder, stem);
    try {
      const folder = new PluginFolder(root, warn);
      const file = ['js', 'mjs', 'cjs'].map((end) => `${base}.${end}`).find((f) => folder.stat(f));
      if (file) {
        const contents = folder.files(subfolder).map((path) => sha256(folder.read(path).bytes));
        const module = await importAfresh(root, file, sha256(contents.join()));
        const kit = { AgentskillsAdaptor, MCPServerAdaptor };
        return { adaptor: await construct(module, [pluginName, runtime, kit]), source };
      }
      const python = folder.text(`${base}.py`);
      const ownCode = python === undefined ? undefined : ownCodeIn(python);
      if (ownCode !== undefined) {
        warn(
          `${base}.py is a Python adaptor with code of its own (${ownCode}), which cannot run here. Add ${base}.mjs beside it.`,
        );
      } else if (python !== undefined || (source === 'plugin' && isClaudePlugin(folder))) {
        return { adaptor: new AgentskillsAdaptor(pluginName, runtime), source };
      }
    } catch (error) {
      warn(`The adaptor ${join(root, base)} failed to load: ${messageOf(error)}`);
    }
  }
  return { adaptor: new RawDropAdaptor(pluginName, runtime, reasons), source: 'raw_drop' };
}

/** Node remembers an ES module by its URL, and a CommonJS one by its path. */
async function importAfresh(root: string, file: string, version: string): Promise<AdaptorModule> {
  const url = pathToFileURL(join(root, file));
  const { cache } = createRequire(url);
  const realRoot = fs.realpathSync(root);
  for (const path of Object.keys(cache)) {
    if (isWithin(realRoot, path)) Reflect.deleteProperty(cache, path);
  }
  return (await import(`${url.href}?version=${version}`)) as AdaptorModule;
}

async function construct(module: AdaptorModule, args: Arguments): Promise<Adaptor> {
  const getAdaptor = module.getAdaptor ?? module.default?.getAdaptor;
  const Class = module.Adaptor ?? module.default?.Adaptor;
  if (!getAdaptor && !Class) throw new TypeError('It exports neither getAdaptor nor Adaptor.');
  const made: unknown = getAdaptor ? await getAdaptor(...args) : Class && new Class(...args);
  const adaptor = made as Partial<Adaptor> | undefined;
  if (typeof adaptor?.install !== 'function' || typeof adaptor.uninstall !== 'function') {
    throw new TypeError('What it gives has no install and uninstall methods.');
  }
  return adaptor as Adaptor;
}
