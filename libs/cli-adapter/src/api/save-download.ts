import { randomUUID } from 'node:crypto';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { LigandError, type Download } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { writeOutput } from '../output/write.js';
import type { Terminal } from './terminal.js';

/** Writes a download to a file, or else to stdout. */
export async function saveDownload(
  { body }: Download,
  path: string | undefined,
  { stdout }: Terminal,
): Promise<void> {
  if (path !== undefined && path !== '-') return saveFile(body, path);
  if (stdout.isTTY && path === undefined) {
    await body.cancel();
    throw new LigandError({
      code: 'binary_output',
      message: 'The answer is a file, which could garble the terminal.',
      hint: 'Add --output FILE, or --output - to print it anyway.',
    });
  }
  for await (const chunk of body) if (!(await writeOutput(stdout, chunk))) return;
}

/** A download that breaks off leaves an earlier file as it was. */
async function saveFile(body: Download['body'], path: string): Promise<void> {
  const partial = `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    const earlier = await stat(path).catch(() => undefined);
    // A device or a pipe is written to, never replaced.
    if (earlier && !earlier.isFile()) {
      await writeFile(path, body);
      return;
    }
    await writeFile(partial, body, { mode: earlier?.mode });
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => undefined);
    await body.cancel().catch(() => undefined);
    if (cause instanceof LigandError) throw cause;
    throw new LigandError({
      code: 'output_failed',
      message: `Cannot save ${path}: ${messageOf(cause)}.`,
      hint: 'Check that its folder exists and may be written to.',
      cause,
    });
  }
}
