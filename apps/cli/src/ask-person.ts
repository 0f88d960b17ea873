import { createInterface } from 'node:readline';

export const isPersonAtTerminal = (): boolean => process.stdin.isTTY && process.stderr.isTTY;

/** The line that a person types. Undefined if the input ends, or the question is called off. */
export function askPerson(question: string, signal?: AbortSignal): Promise<string | undefined> {
  if (signal?.aborted || process.stdin.readableEnded) return Promise.resolve(undefined);
  // The terminal does the editing, so Ctrl-C stays a signal.
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  process.stderr.write(question);
  return new Promise((resolve) => {
    lines.once('close', () => resolve(undefined));
    lines.once('line', (line) => {
      resolve(line.trim());
      lines.close();
    });
  });
}
