import { join, resolve } from 'node:path';
import {
  createAgent,
  createLogger,
  type AgentOptions,
  type ServeEnd,
  type ServeOptions,
} from '@ligand/agent';
import { LigandError, type InboxMessage } from '@ligand/contracts';
import { loadTools, type ExtraTools } from '@ligand/mcp-adapter';
import { runAdapter } from '@ligand/plugin-kit';
import { messageOf } from '@ligand/std/errors';
import { AcpAdapter } from '../acp/acp-adapter.js';
import { ExecAdapter } from '../exec/exec-adapter.js';
import type { PermissionLevel } from '../hosts/host-facts.js';
import { hostForCommand, hostOf } from '../hosts/registry.js';
import type { MemberPlace } from './member.js';
import type { MemberAdapter } from './member-adapter.js';

export interface RunMemberOptions extends Pick<ServeOptions, 'signal' | 'push' | 'onReady'> {
  /** Who the member is. */
  readonly agent: AgentOptions & { platformUrl: string; workspaceId: string };
  /** A built-in runtime such as `codex`, `acp` for any ACP agent, or `exec` for a plain command. */
  readonly runtime: string;
  /** A program and its arguments, or a line for the shell. A built-in runtime has its own. */
  readonly command?: readonly string[] | string;
  /** The folder that it works in. The current one by default. */
  readonly cwd?: string;
  /** What its processes inherit, less the hub's credentials. `process.env` by default. */
  readonly env?: NodeJS.ProcessEnv;
  /** `ask` by default. */
  readonly permissions?: PermissionLevel;
  readonly model?: string;
  /** Tools of your own for a coding agent, or the modules that export them. They run in this process. */
  readonly extraTools?: ExtraTools;
  /** The quiet time after which a host is stopped. 300 by default. */
  readonly hibernateAfterSecs?: number;
  /** The wait before a crashed host is started again, which doubles each time. 1 by default. */
  readonly restartDelaySecs?: number;
  /** How long one run of an `exec` command may take. 600 by default. */
  readonly timeoutSecs?: number;
  /** False to reply with an `exec` command's output at once, even if it has delegated. */
  readonly wake?: boolean;
  /** Called as work on each message begins. */
  readonly onMessage?: (message: InboxMessage) => void;
}

/**
 * Runs a coding agent or a command as one member, until its workspace is paused or removed, or the
 * signal is aborted. It leaves no process behind.
 */
export async function runMember(options: RunMemberOptions): Promise<ServeEnd> {
  const { signal, push, onReady, onMessage } = options;
  const logger = options.agent.logger ?? createLogger({ verbose: options.agent.verbose });
  const agent = { ...options.agent, logger };
  const known = createAgent(agent);
  const stateDir = join(known.stateDir, 'members', known.toolContext().membership().id);
  const extraTools = await loadTools(options.extraTools ?? []);
  const place = {
    cwd: resolve(options.cwd ?? '.'),
    env: options.env ?? process.env,
    stateDir,
    extraTools,
  };
  const adapter = adapterFor({ ...options, agent }, place);
  adapter.onMessage = onMessage;
  try {
    return await runAdapter(adapter, {
      agent,
      config: { model: options.model ?? 'default', configPath: join(stateDir, 'context') },
      signal,
      push,
      onReply: (reply, context) => adapter.handleReply(reply, context),
      onReady(ready) {
        adapter.recover().catch((error: unknown) => logger.error(messageOf(error)));
        onReady?.(ready);
      },
    });
  } finally {
    await adapter.stop();
  }
}

function adapterFor(options: RunMemberOptions, place: MemberPlace): MemberAdapter {
  const { runtime, command } = options;
  if (runtime === 'exec' && command) return new ExecAdapter(place, { ...options, command });
  const host = runtime === 'acp' && command ? hostForCommand(command) : hostOf(runtime);
  if (host) return new AcpAdapter(place, host, options);
  throw new LigandError({
    code: 'invalid_config',
    message: `The runtime ${runtime} is not built in, or has no command.`,
    hint: 'Name a built-in runtime, or give `acp` or `exec` a command.',
  });
}
