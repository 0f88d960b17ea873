import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { createLogger } from '@ligand/agent';
import { uuid } from '@ligand/contracts/routing';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { awaitNews, forgetAnnounced, WAKE_UP } from './await-news.js';
import type { SetupRecord } from './setup-record.js';

interface Request {
  params?: { _meta?: Record<string, unknown> };
}

/**
 * Gives a listener for Codex's requests to its MCP server. A tool call names Codex's thread, and
 * from then on each new message queues a prompt there.
 */
export function codexWaker(
  dir: string,
  setup: SetupRecord,
  signal: AbortSignal,
): (request: Request) => void {
  const logger = createLogger({ name: 'ligand' });
  const warn = (error: unknown): void => {
    if (!signal.aborted) logger.warn(`Codex could not be woken: ${messageOf(error)}`);
  };
  let thread = '';
  const keepWaking = async (): Promise<void> => {
    forgetAnnounced(dir);
    for (;;) {
      await awaitNews(dir, setup, signal);
      await queuePrompt(thread, signal).catch(warn);
    }
  };
  return (request) => {
    const named = threadOf(request);
    if (!named) return;
    if (!thread) keepWaking().catch(warn);
    thread = named;
  };
}

/** The person's own thread, and not a subagent's. */
function threadOf({ params }: Request): string | undefined {
  const turn = params?._meta?.['x-codex-turn-metadata'];
  return isRecord(turn) && turn.thread_source === 'user'
    ? uuid.safeParse(turn.thread_id).data
    : undefined;
}

function queuePrompt(thread: string, signal: AbortSignal): Promise<unknown> {
  // On Windows npm installs a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const args = ['queue', '--thread', thread, '--message', shell ? `"${WAKE_UP}"` : WAKE_UP];
  return promisify(execFile)('codex', args, { shell, signal });
}
