import { once } from 'node:events';
import { codeOf, messageOf } from '@ligand/std/errors';
import { followTail, lastWords } from './last-words.js';
import { ProcessTree, type Command } from './process-tree.js';

/** A platform takes 1 MiB, and a reply grows when it is written as JSON. */
const MOST_OUTPUT_KIB = 256;

export interface CommandRun {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly input?: string;
  readonly timeoutSecs: number;
  readonly signal?: AbortSignal;
  readonly onStderr?: (text: string) => void;
}

/** A failure completes the sentence "The command ...", and `said` is its own account of it. */
export type CommandOutcome = { output: string } | { failure: string; said: string };

/** Runs a command, and leaves none of its processes behind. Rejects only when it is aborted. */
export async function runCommand(command: Command, run: CommandRun): Promise<CommandOutcome> {
  const { cwd, env, input, timeoutSecs, signal, onStderr } = run;
  signal?.throwIfAborted();
  let tree: ProcessTree;
  try {
    tree = new ProcessTree(command, { cwd, env });
  } catch (error) {
    return notStarted(error);
  }
  const { child } = tree;
  const stderr = followTail(child.stderr, onStderr);
  const over = new AbortController();
  let timer: NodeJS.Timeout | undefined;

  const outcome = await new Promise<CommandOutcome>((resolve, reject) => {
    const fail = (failure: string, said = ''): void => resolve({ failure, said: lastWords(said) });
    const timeUp = (): void => fail(`did not finish in ${timeoutSecs} s`, stderr());
    timer = setTimeout(timeUp, timeoutSecs * 1000);
    signal?.addEventListener('abort', () => fail('was stopped'), { signal: over.signal });

    const chunks: Buffer[] = [];
    let size = 0;
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MOST_OUTPUT_KIB * 1024) fail(`printed more than ${MOST_OUTPUT_KIB} KiB`);
      else chunks.push(chunk);
    });
    Promise.all([tree.exit, once(child, 'close')]).then(([{ code, summary }]) => {
      const output = new TextDecoder().decode(Buffer.concat(chunks));
      if (code === 0) resolve({ output });
      // `claude -p` explains itself on stdout.
      else fail(summary, `${output.trimEnd()}\n${stderr()}`);
    }, reject);
    child.stdin.end(input);
  }).catch(notStarted);

  clearTimeout(timer);
  over.abort();
  await tree.end();
  child.stdout.destroy();
  child.stderr.destroy();
  signal?.throwIfAborted();
  return outcome;
}

const notStarted = (error: unknown): CommandOutcome => ({
  failure: `could not start (${codeOf(error) ?? messageOf(error)})`,
  said: '',
});
