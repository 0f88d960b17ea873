import { spawn, type ChildProcess } from 'node:child_process';
import { messageOf } from '@ligand/std/errors';

/** A platform takes 1 MiB, and a reply grows when it is written as JSON. */
const MOST_OUTPUT_KIB = 256;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export interface CommandRun {
  input: string;
  env: NodeJS.ProcessEnv;
  timeoutSecs: number;
  signal: AbortSignal;
}

/** A failure completes the sentence "The command ...". */
export type CommandOutcome = { output: string } | { failure: string };

/** Runs a shell line, and leaves none of its processes behind. Rejects only when it is aborted. */
export async function runCommand(line: string, run: CommandRun): Promise<CommandOutcome> {
  const { input, env, timeoutSecs, signal } = run;
  signal.throwIfAborted();
  const over = new AbortController();
  let child: ChildProcess | undefined;
  let timer: NodeJS.Timeout | undefined;

  const outcome = await new Promise<CommandOutcome>((resolve, reject) => {
    const fail = (failure: string): void => resolve({ failure });
    const started = (child = spawn(line, {
      shell: true,
      detached: HAS_PROCESS_GROUPS,
      env,
      stdio: ['pipe', 'pipe', 'inherit'],
    }));
    started.on('error', reject);
    timer = setTimeout(() => fail(`did not finish in ${timeoutSecs} s`), timeoutSecs * 1000);
    signal.addEventListener('abort', () => fail('was stopped'), { signal: over.signal });

    const chunks: Buffer[] = [];
    let size = 0;
    started.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MOST_OUTPUT_KIB * 1024) fail(`printed more than ${MOST_OUTPUT_KIB} KiB`);
      else chunks.push(chunk);
    });
    // What it left in the background would hold its output open.
    started.on('exit', () => endGroup(started));
    started.on('close', (code, killedBy) => {
      if (code === 0) resolve({ output: new TextDecoder().decode(Buffer.concat(chunks)) });
      else fail(killedBy ? `was ended by ${killedBy}` : `exited with code ${String(code)}`);
    });
    // It may end without reading.
    started.stdin.on('error', () => undefined).end(input);
  }).catch((error: unknown) => ({ failure: `could not start (${codeOf(error)})` }));

  clearTimeout(timer);
  over.abort();
  if (child?.exitCode === null && child.signalCode === null) endGroup(child);
  child?.stdout?.destroy();
  signal.throwIfAborted();
  return outcome;
}

const codeOf = (error: unknown): string =>
  (error as NodeJS.ErrnoException).code ?? messageOf(error);

function endGroup({ pid }: ChildProcess): void {
  try {
    if (pid) process.kill(HAS_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // Nothing of it is left.
  }
}
