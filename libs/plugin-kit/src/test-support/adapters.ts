import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Logger, MessageHandler } from '@ligand/agent';
import { onTestFinished } from 'vitest';
import { BaseAdapter } from '../adapter/base-adapter.js';

/** A folder with these files, which is deleted when the test ends. */
export function folderOf(files: Record<string, string | Uint8Array> = {}): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'ligand-adapter-')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export function recordingLogger(): Logger & { lines: string[] } {
  const lines: string[] = [];
  const record = (line: string): void => void lines.push(line);
  return { lines, info: () => undefined, warn: record, error: record };
}

export class EchoAdapter extends BaseAdapter {
  declare sessionId: string | undefined;
  declare transcript: unknown[] | undefined;
  override logger = recordingLogger();
  name = (): string => 'echo-bot';
  displayName = (): string => 'Echo';
  description = (): string => 'Repeats what it is told.';
  setup = (): void => undefined;
  createExecutor =
    (): MessageHandler =>
    ({ text }) =>
      text;
}
