import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const SCRIPT = fileURLToPath(new URL('../../../../.ci/with-postgres', import.meta.url));

export interface OwnPostgres {
  readonly url: string;
  /** Ends the server without a checkpoint, as a crash would. */
  stop(): Promise<unknown>;
  start(): Promise<unknown>;
}

/** A PostgreSQL server for one test file, which may stop it. Call it at the top level. */
export async function useOwnPostgres(): Promise<OwnPostgres> {
  const script = spawn(SCRIPT, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(script, 'exit');
  afterAll(async () => {
    script.stdin.end();
    await exited;
  });

  const lines = createInterface(script.stdout)[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => {
    const line = await lines.next();
    assert(!line.done, `${SCRIPT} ended early.`);
    return line.value;
  };
  const order = (word: string): Promise<string> => {
    script.stdin.write(`${word}\n`);
    return nextLine();
  };
  return { url: await nextLine(), stop: () => order('stop'), start: () => order('start') };
}
