import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { AgentskillsAdaptor } from '../adaptors/agentskills-adaptor.js';
import { createInstallContext } from '../adaptors/install-context.js';
import type { InstallContext, InstallResult } from '../adaptors/types.js';

export type Files = Record<string, string | Uint8Array>;

export function write(folder: string, files: Files): string {
  fs.mkdirSync(folder, { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A configs folder, with room for plugins beside it. It goes when the test ends. */
export class Workspace {
  readonly root: string = fs.mkdtempSync(join(tmpdir(), 'ligand-adaptors-'));
  readonly configsDir: string = join(this.root, 'configs');
  readonly logged: string[] = [];
  readonly logger: InstallContext['logger'] = {
    info: () => undefined,
    warn: (line) => void this.logged.push(line),
    error: (line) => void this.logged.push(line),
  };

  constructor(files: Files = {}) {
    write(this.configsDir, files);
    onTestFinished(() => fs.rmSync(this.root, { recursive: true }));
  }

  /** With `files`, the plugin's folder is replaced first. */
  context(name: string, files?: Files): InstallContext {
    const pluginRoot = join(this.root, name);
    if (files) {
      fs.rmSync(pluginRoot, { recursive: true, force: true });
      write(pluginRoot, files);
    }
    const { configsDir, logger } = this;
    const runtime = 'claude_code';
    return createInstallContext({ configsDir, pluginRoot, logger, runtime, workspaceId: 'w' });
  }

  install(name: string, files?: Files): Promise<InstallResult> {
    return new AgentskillsAdaptor(name, 'claude_code').install(this.context(name, files));
  }

  uninstall(name: string): Promise<void> {
    return new AgentskillsAdaptor(name, 'claude_code').uninstall(this.context(name));
  }

  read(path: string, encoding: BufferEncoding = 'utf8'): string {
    return fs.readFileSync(join(this.configsDir, path), encoding);
  }

  /** The mode and bytes of every entry, and on request when each was changed. */
  snapshot({ times = false } = {}): Record<string, string> {
    const paths = fs.readdirSync(this.configsDir, { recursive: true, encoding: 'utf8' });
    return Object.fromEntries(
      paths.map((path) => {
        const stat = fs.lstatSync(join(this.configsDir, path), { bigint: true });
        const bytes = stat.isFile() ? this.read(path, 'latin1') : '';
        return [path, [stat.mode, bytes, ...(times ? [stat.ino, stat.mtimeNs] : [])].join(' ')];
      }),
    );
  }
}

export const handler = (command: string): object => ({ matcher: '*', hooks: [{ command }] });

/** A plugin with one of everything, in which each part says `word`. */
export function fullPlugin(word: string): Files {
  return {
    'rules/style.md': `Say ${word}.`,
    'skills/greet/SKILL.md': word,
    [`skills/greet/scripts/${word}.py`]: word,
    'hooks/guard.sh': word,
    [`commands/${word}.md`]: word,
    'settings-fragment.json': JSON.stringify({
      hooks: { Stop: [handler(`\${CLAUDE_DIR}/hooks/guard.sh ${word}`)] },
      mcpServers: { notes: { command: word } },
      model: word,
    }),
  };
}
