import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { agentOptionsFromEnv, createAgent, type Agent, type AgentOptions } from '@ligand/agent';
import { LigandError, PLUGIN_RECORDED_HEADER, PLUGIN_WARNINGS_HEADER } from '@ligand/contracts';
import { checkPluginName, checkSha256, parsePluginSource } from '@ligand/contracts/formats';
import { archiveLimits, readArchive, verifyArchive } from '@ligand/plugin-archive';
import { messageOf } from '@ligand/std/errors';
import { waitForLock } from '@ligand/std/fs';
import { PluginFolder } from './plugin-folder.js';
import { runSetup } from './run-setup.js';

const REPORT_TIMEOUT_MS = 10_000;

export interface InstallPluginOptions {
  /** Who installs, as its primary workspace. By default, read from the environment. */
  readonly agent?: AgentOptions;
  /** `local://<name>`, the default, or `github://<owner>/<repo>[/<folder>]#<commit or tag>`. */
  readonly source?: string;
  /** The tree hash that the plugin must have, besides any in its manifest. */
  readonly sha256?: string;
  /** False to not run `setup.sh`. */
  readonly setup?: boolean;
  /** False to not tell the platform. */
  readonly report?: boolean;
  /** The folder that holds the plugins. By default `plugins` in the agent's state folder. */
  readonly dir?: string;
  /** Stops the install, unless the new copy is already in place. */
  readonly signal?: AbortSignal;
}

export interface InstalledPlugin {
  /** The plugin's own folder. */
  readonly path: string;
  /** Its tree hash as it arrived, before `setup.sh` ran. */
  readonly sha256: string;
  /** Skipped links, and a `setup.sh` or a report that failed. */
  readonly warnings: readonly string[];
}

/** Downloads a plugin from the platform, verifies it, and only then replaces an older copy. */
export async function installPlugin(
  name: string,
  options: InstallPluginOptions = {},
): Promise<InstalledPlugin> {
  checkPluginName(name);
  const source = options.source?.trim() ?? `local://${name}`;
  checkSource(name, source);
  if (options.sha256 !== undefined) checkSha256(options.sha256);
  const agent = createAgent(options.agent ?? agentOptionsFromEnv());
  const { id, api } = agent.toolContext().membership();
  const { signal } = options;

  const dir = resolve(options.dir ?? join(agent.stateDir, 'plugins'));
  const folder = new PluginFolder(dir, name);
  const release = await inFolder(dir, async () => {
    await mkdir(dir, { recursive: true, mode: 0o700 });
    return waitForLock(join(dir, `.${name}-lock`), signal);
  });
  try {
    await inFolder(dir, () => folder.settle());
    const download = await api.plugins.download({
      params: { id, name },
      query: options.source === undefined ? {} : { source },
      maxBytes: archiveLimits.archiveBytes,
      signal,
    });
    const archive = await readArchive(await download.bytes());
    const { sha256 } = await verifyArchive(archive, { tree: options.sha256 });
    await inFolder(dir, async () => {
      try {
        const staging = await folder.stage(archive);
        signal?.throwIfAborted();
        await folder.replaceWith(staging);
      } finally {
        await folder.settle();
      }
    });
    // Reporting it again would replace the record with whatever the source holds now.
    const isRecorded = download.headers.has(PLUGIN_RECORDED_HEADER);
    const warnings = [
      ...(download.headers
        .get(PLUGIN_WARNINGS_HEADER)
        ?.split(',')
        .map((text) => unescape(text)) ?? []),
      ...archive.warnings,
      options.setup === false ? undefined : await runSetup(folder.path),
      options.report === false || isRecorded ? undefined : await report(agent, source, signal),
    ].filter((warning) => warning !== undefined);
    return { path: folder.path, sha256, warnings };
  } finally {
    await release();
  }
}

function checkSource(name: string, source: string): void {
  const resolved = parsePluginSource(source).name;
  if (resolved === name) return;
  throw new LigandError({
    code: 'invalid_plugin_source',
    message: `The source ${source} is the plugin "${resolved}", not "${name}".`,
    hint: `Install it as "${resolved}".`,
  });
}

async function report(
  agent: Agent,
  source: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const context = agent.toolContext();
  const { id, api } = context.membership();
  try {
    const call = { timeoutMs: REPORT_TIMEOUT_MS, retries: 0, signal };
    await api.plugins.install({
      params: { id },
      body: { source },
      ...call,
    });
    return undefined;
  } catch (error) {
    const reason = context.guard?.redact(messageOf(error)) ?? messageOf(error);
    return `The plugin is installed, but the platform did not record it: ${reason}`;
  }
}

/** Turns a failure of the system into an error that names the folder. */
async function inFolder<Result>(dir: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
    throw new LigandError({
      code: 'plugin_folder_unavailable',
      message: `The plugins folder ${dir} cannot be used: ${cause.message}.`,
      hint: 'Free some space, or choose a folder that you can write to.',
      retryable: true,
      cause,
    });
  }
}
