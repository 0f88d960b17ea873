import { createLogger, type Logger, type MessageHandler } from '@ligand/agent';
import { messageOf } from '@ligand/std/errors';
import { below } from '../adaptors/disk.js';
import { appendOnce, createInstallContext } from '../adaptors/install-context.js';
import { resolveAdaptor } from '../adaptors/resolve-adaptor.js';
import type { InstallResult } from '../adaptors/types.js';
import type { Plugin } from '../load-plugins.js';
import { runtimeKey } from '../skills/load-skills.js';
import { runtimeCapabilities, type RuntimeCapabilities } from './capabilities.js';
import { commonSetup, type SetupResult } from './common-setup.js';
import type { AdapterConfig } from './config.js';
import { MOST_SNAPSHOT_LINES, type AdapterSnapshot } from './snapshot.js';

const MOST_PAGE_LINES = 1000;

/** One page of a runtime's own log of its session. */
export interface TranscriptPage {
  readonly runtime: string;
  readonly supported: boolean;
  readonly lines: readonly unknown[];
  /** The `since` of the next page. */
  readonly cursor: number;
  readonly more: boolean;
  /** Where the lines come from, such as a file. */
  readonly source: string | null;
}

/** Joins an agent runtime to the platform. Write the abstract methods, and call `runAdapter`. */
export abstract class BaseAdapter {
  /** `runAdapter` puts the agent's logger here. */
  logger: Logger = createLogger();
  /** Kept over a pause. */
  protected sessionId: string | undefined;
  /** Make it a list and add to it: it is then paged, and its end is kept over a pause. */
  protected transcript: unknown[] | undefined;

  /** The `runtime` of `config.yaml`. */
  abstract name(): string;
  abstract displayName(): string;
  abstract description(): string;
  /** Runs once, first. */
  abstract setup(config: AdapterConfig): void | Promise<void>;
  /** Runs once, after `setup` and `restoreState`. The executor takes each message. */
  abstract createExecutor(config: AdapterConfig): MessageHandler | Promise<MessageHandler>;

  /** The JSON Schema of `runtimeConfig`. */
  getConfigSchema(): Record<string, unknown> {
    return {};
  }

  /** Asked before each heartbeat. */
  capabilities(): RuntimeCapabilities {
    return runtimeCapabilities();
  }

  /** The whole seconds of silence allowed on one message. Null leaves it to the platform. */
  idleTimeoutOverride(): number | null {
    return null;
  }

  /** The file that plugins' rules are added to. */
  memoryFilename(): string {
    return 'CLAUDE.md';
  }

  /** Takes a tool from a plugin. By default it is left unused. */
  registerToolHook(name: string, _tool: (...args: never[]) => unknown): void {
    this.logger.info(`${this.name()} takes no tools from plugins, so ${name} is unused.`);
  }

  /** Takes a sub-agent from a plugin. By default it is left unused. */
  registerSubagentHook(name: string, _spec: Record<string, unknown>): void {
    this.logger.info(`${this.name()} takes no sub-agents from plugins, so ${name} is unused.`);
  }

  /** Adds lines to a file under `configPath`, unless they are there already. */
  appendToMemoryHook(
    config: AdapterConfig,
    filename: string,
    content: string,
  ): void | Promise<void> {
    appendOnce(below(config.configPath, filename), content);
  }

  /** At most 1000 lines. Override it if the runtime keeps its own log. */
  transcriptLines(since = 0, limit = 100): Promise<TranscriptPage> {
    const all = this.transcript ?? [];
    const start = Math.max(0, Math.trunc(since) || 0);
    const lines = all.slice(start, start + Math.max(0, Math.min(limit, MOST_PAGE_LINES)));
    const cursor = start + lines.length;
    const supported = this.transcript !== undefined;
    const more = cursor < all.length;
    return Promise.resolve({ runtime: this.name(), supported, lines, cursor, more, source: null });
  }

  /** What to keep when serving ends. Secrets are taken out before it is written. */
  async preStopState(): Promise<AdapterSnapshot> {
    let lines: unknown[] = [];
    for (let since = 0, more = true; more;) {
      const page = await this.transcriptLines(since, MOST_PAGE_LINES);
      lines = [...lines, ...page.lines].slice(-MOST_SNAPSHOT_LINES);
      more = page.more && page.cursor > since;
      since = page.cursor;
    }
    return {
      ...(this.sessionId !== undefined && { sessionId: this.sessionId }),
      ...(lines.length > 0 && { transcriptLines: lines }),
    };
  }

  /** Takes what `preStopState` gave when the adapter last ran. */
  restoreState({ sessionId, transcriptLines }: AdapterSnapshot): void | Promise<void> {
    if (typeof sessionId === 'string') this.sessionId = sessionId;
    if (Array.isArray(transcriptLines)) this.transcript = Array.from<unknown>(transcriptLines);
  }

  /** Installs each plugin through its adaptor. One that fails is logged, and has no result. */
  async installPluginsViaRegistry(
    config: AdapterConfig,
    plugins: readonly Pick<Plugin, 'name' | 'path'>[],
    { registryDir }: { registryDir?: string } = {},
  ): Promise<InstallResult[]> {
    const { logger } = this;
    const runtime = runtimeKey(this.name());
    const results: InstallResult[] = [];
    for (const { name: pluginName, path: pluginRoot } of plugins) {
      try {
        const { adaptor } = await resolveAdaptor({
          pluginName,
          runtime,
          pluginRoot,
          registryDir,
          logger,
        });
        const context = createInstallContext({
          configsDir: config.configPath,
          workspaceId: config.workspaceId,
          runtime,
          pluginRoot,
          logger,
          memoryFilename: this.memoryFilename(),
          registerTool: (name, tool) => this.registerToolHook(name, tool),
          registerSubagent: (name, spec) => this.registerSubagentHook(name, spec),
          appendToMemory: (name, content) => this.appendToMemoryHook(config, name, content),
        });
        results.push(await adaptor.install(context));
      } catch (error) {
        logger.error(`The plugin ${pluginName} was not installed: ${messageOf(error)}`);
      }
    }
    return results;
  }

  /** Molecule's older name for `installPluginsViaRegistry`. */
  injectPlugins(
    config: AdapterConfig,
    plugins: readonly Pick<Plugin, 'name' | 'path'>[],
  ): Promise<InstallResult[]> {
    return this.installPluginsViaRegistry(config, plugins);
  }

  /** For `setup` to call: loads the skills and the plugins' rules, and finds the children. */
  protected commonSetup(config: AdapterConfig): Promise<SetupResult> {
    return commonSetup(config, this.name(), this.logger);
  }
}
