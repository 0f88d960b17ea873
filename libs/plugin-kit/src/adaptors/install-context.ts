import { resolve } from 'node:path';
import { createLogger } from '@ligand/agent';
import { below, rewrite } from './disk.js';
import { readTextFile, withEol } from './text-file.js';
import type { InstallContext } from './types.js';

export type InstallContextOptions = Pick<
  InstallContext,
  'configsDir' | 'workspaceId' | 'runtime' | 'pluginRoot'
> & { [Key in keyof InstallContext]?: InstallContext[Key] | undefined };

/** Fills in a context. By default nothing is registered, and memory is a file in `configsDir`. */
export function createInstallContext(options: InstallContextOptions): InstallContext {
  const configsDir = resolve(options.configsDir);
  return {
    configsDir,
    workspaceId: options.workspaceId,
    runtime: options.runtime,
    pluginRoot: resolve(options.pluginRoot),
    memoryFilename: options.memoryFilename ?? 'CLAUDE.md',
    logger: options.logger ?? createLogger(),
    ...(options.setup === false && { setup: false }),
    registerTool: options.registerTool ?? (() => undefined),
    registerSubagent: options.registerSubagent ?? (() => undefined),
    appendToMemory:
      options.appendToMemory ?? ((name, content) => appendOnce(below(configsDir, name), content)),
  };
}

/** The whole content is compared, as a heading stays the same when the text under it changes. */
export function appendOnce(path: string, content: string): void {
  const file = readTextFile(path);
  const lines = withEol(content.trim(), '\n');
  if (!lines || `\n${withEol(file.text, '\n')}\n`.includes(`\n${lines}\n`)) return;
  const gap = file.text === '' ? '' : file.text.endsWith('\n') ? '\n' : '\n\n';
  rewrite(path, file.encode(file.text + withEol(`${gap}${lines}\n`, file.eol)));
}
