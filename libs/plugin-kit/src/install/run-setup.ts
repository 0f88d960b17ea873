import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

export interface SetupOptions {
  /** Added to the script's environment. */
  readonly variables?: Readonly<Record<string, string>>;
  /** The caller's environment, of which only the allowed names are passed on. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly timeoutMs?: number;
}

const IS_WINDOWS = process.platform === 'win32';
const TIMEOUT_MS = 120_000;
const QUOTED_CHARACTERS = 200;
/** How long to wait for the end of stderr, which a process left in the background may hold open. */
const DRAIN_MS = 250;
const ALLOWED_VARIABLE =
  /^(PATH|HOME|USER|LOGNAME|SHELL|TERM|TZ|TMPDIR|LANG|LANGUAGE|LC_(ALL|COLLATE|CTYPE|MESSAGES|MONETARY|NUMERIC|TIME)|NO_COLOR|SSL_CERT_(FILE|DIR)|NODE_EXTRA_CA_CERTS)$/;

/** Runs a plugin's `setup.sh`, if it has one. Gives a warning when that went wrong, and never throws. */
export async function runSetup(
  pluginDir: string,
  options: SetupOptions = {},
): Promise<string | undefined> {
  if (!existsSync(join(pluginDir, 'setup.sh'))) return undefined;
  try {
    return await runScript(pluginDir, options);
  } catch (error) {
    return `setup.sh did not run, because bash could not be started (${String(error)}).`;
  }
}

function runScript(cwd: string, options: SetupOptions): Promise<string | undefined> {
  const { env = process.env, variables, timeoutMs = TIMEOUT_MS } = options;
  const allowed = Object.entries(env).filter(([name]) =>
    ALLOWED_VARIABLE.test(IS_WINDOWS ? name.toUpperCase() : name),
  );

  return new Promise((resolve, reject) => {
    const child = spawn('bash', ['setup.sh'], {
      cwd,
      env: { ...Object.fromEntries(allowed), ...variables },
      stdio: ['ignore', 'ignore', 'pipe'],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    child.once('error', reject);
    const { pid } = child;
    if (pid === undefined) return;

    let stderr = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      stderr = (stderr + text).slice(-10 * QUOTED_CHARACTERS);
    });

    const stop = (): void => {
      endGroup(pid);
    };
    let timedOut = false;
    let timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    process.once('exit', stop);

    child.once('exit', () => {
      process.off('exit', stop);
      clearTimeout(timer);
      timer = setTimeout(() => child.stderr.destroy(), DRAIN_MS);
    });
    child.once('close', (code, signal) => {
      clearTimeout(timer);
      const said = stderr.trim().slice(-QUOTED_CHARACTERS);
      const ending =
        code === null ? `was ended by ${String(signal)}` : `exited with code ${String(code)}`;
      if (timedOut)
        resolve(`setup.sh timed out after ${String(timeoutMs / 1000)} s and was stopped.`);
      else resolve(code === 0 ? undefined : `setup.sh ${ending}${said ? `: ${said}` : '.'}`);
    });
  });
}

function endGroup(leader: number): void {
  try {
    // Windows has no process groups.
    if (IS_WINDOWS)
      spawnSync('taskkill', ['/pid', String(leader), '/t', '/f'], { windowsHide: true });
    else process.kill(-leader, 'SIGKILL');
  } catch {
    // The group ended by itself in the meantime.
  }
}
