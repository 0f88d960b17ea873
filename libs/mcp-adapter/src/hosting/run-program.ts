import { createLogger } from '@ligand/agent';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { Hosted } from './hosting.js';

const EXIT_CODES: Readonly<Record<string, number>> = { invalid_config: 2, unauthorized: 3 };
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const EXIT_CHECK_MS = 100;
const LONGEST_FLUSH_MS = 5000;

/** Runs a whole program, logs why it failed if it did, and gives its exit code. */
export async function exitCodeOf(name: string, program: () => Promise<void>): Promise<number> {
  try {
    await program();
    return 0;
  } catch (error) {
    const problem = error instanceof LigandError ? error : undefined;
    const reason = problem ? `${problem.message} ${problem.hint}` : messageOf(error);
    createLogger({ name }).error(reason);
    return EXIT_CODES[problem?.code ?? ''] ?? 1;
  }
}

/** Serves until the host hangs up, a signal comes, or the work that runs alongside fails. */
export async function serveToTheEnd(
  hosted: Hosted,
  alongside: () => Promise<unknown> = () => Promise.resolve(),
): Promise<void> {
  const hangUp = (): void => void hosted.close();
  for (const signal of STOP_SIGNALS) process.once(signal, hangUp);
  try {
    await Promise.race([hosted.closed, alongside().then(() => hosted.closed)]);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, hangUp);
    await hosted.close();
  }
}

/** Ends the process once its output is written, even if a request to the platform still hangs. */
export function exitSoon(code: number): void {
  process.exitCode = code;
  const exitIfWritten = (): void => {
    if (process.stdout.writableLength === 0) process.exit();
  };
  setInterval(exitIfWritten, EXIT_CHECK_MS).unref();
  // A host that has stopped reading must not keep it alive either.
  setTimeout(() => process.exit(), LONGEST_FLUSH_MS).unref();
}
