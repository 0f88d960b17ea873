import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { isRecord, jsonOrText } from '@ligand/std/json';
import { untilStopped } from '../../until-stopped.js';
import { awaitNews, forgetAnnounced, WAKE_UP } from './await-news.js';
import { findSetup, setupDir, type SetupRecord } from './setup-record.js';

/** How a hook tells its host to give the model what is on stderr. */
const WAKE_EXIT_CODE = 2;
const CHECK_EVERY_MS = 1000;

/** Runs as a host's hook, from when a session starts or a turn ends until there is news. */
export async function runWakeHook(dir: string): Promise<void> {
  const event = process.stdin.isTTY ? undefined : jsonOrText(await text(process.stdin));
  const setup = findSetup(dir);
  if (!setup || !isPersonThere(setup) || !isNearestSetup(dir, setup)) return;
  if (isRecord(event) && event.hook_event_name === 'SessionStart' && event.source !== 'compact')
    forgetAnnounced(dir);

  const { signal, release } = becomeOnlyWaiter(dir);
  try {
    await awaitNews(dir, setup, signal);
    process.stderr.write(`${WAKE_UP}\n`);
    process.exitCode = WAKE_EXIT_CODE;
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    release();
  }
}

/** A host that a script or a runner drives waits for its hooks, so this one would hang it. */
function isPersonThere({ host }: SetupRecord): boolean {
  if (process.env.LIGAND_RUNNER) return false;
  if (host === 'claude') return process.env.CLAUDE_CODE_ENTRYPOINT === 'cli';
  if (host !== 'gemini' || process.platform === 'win32') return true;
  // Gemini CLI tells its hooks nothing of its mode.
  const parent = execFileSync('ps', ['-o', 'tty=', '-o', 'args=', '-p', String(process.ppid)]);
  return !/^\s*\?|\s(-p|--prompt|--(experimental-)?acp)[\s=]/.test(parent.toString());
}

/** Claude Code also runs the hooks of a repository's root in its subfolders and worktrees. */
function isNearestSetup(dir: string, { host, folder }: SetupRecord): boolean {
  const opened = host === 'claude' && process.env.CLAUDE_PROJECT_DIR;
  if (!opened) return true;
  for (let at = fs.realpathSync(opened); at !== folder; at = dirname(at)) {
    if (at === dirname(at) || findSetup(setupDir(host, at, dirname(dir)))) return false;
  }
  return true;
}

/** Each turn's end starts a waiter, so the one before it gives way. None outlives its host or its set-up. */
function becomeOnlyWaiter(dir: string): { signal: AbortSignal; release: () => void } {
  const { pid, ppid } = process;
  const file = join(dir, `waiter-of-${ppid}`);
  const isNewest = (): boolean => {
    try {
      return fs.readFileSync(file, 'utf8') === String(pid);
    } catch {
      return false;
    }
  };
  fs.writeFileSync(file, String(pid));
  const over = new AbortController();
  const timer = setInterval(() => {
    if (!isNewest() || !isRunning(ppid)) over.abort();
  }, CHECK_EVERY_MS);
  void untilStopped(over.signal).then(() => over.abort());
  return {
    signal: over.signal,
    release() {
      clearInterval(timer);
      over.abort();
      if (isNewest()) fs.rmSync(file, { force: true });
    },
  };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
