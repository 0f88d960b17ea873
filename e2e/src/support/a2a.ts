import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { runA2a, type A2aOptions } from '@ligand/cli-adapter';
import type { Outcome } from '@ligand/testing';

/** Runs an `a2a` command in this process, with `input` on its stdin. */
export async function a2a(
  { env }: { env: Record<string, string> },
  argv: string[],
  { input = '', ...options }: A2aOptions & { input?: string | Buffer } = {},
): Promise<Outcome> {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const printed = Promise.all([text(stdout), text(stderr)]);
  const stdin = Readable.from([input]);
  const code = await runA2a(argv, { env, stdin, stdout, stderr, ...options });
  stdout.end();
  stderr.end();
  const [out, err] = await printed;
  return { code, stdout: out, stderr: err };
}
