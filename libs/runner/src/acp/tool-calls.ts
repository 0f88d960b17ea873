import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { ToolCallUpdate } from '@agentclientprotocol/sdk/unstable';
import { isRecord } from '@ligand/std/json';
import { shellLine } from '@ligand/std/text';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { fieldOf } from '../hosts/host-facts.js';

const DIFF_TIMEOUT_MS = 500;

export const titleOf = (call: ToolCallUpdate): string =>
  [call.title, call.name, call.kind].find((text) => text?.trim()) ?? 'A tool call';

/** The command that a call runs. */
export function commandOf(call: ToolCallUpdate): string | undefined {
  const given = fieldOf(call.rawInput, 'command') ?? fieldOf(call.rawInput, 'cmd');
  if (Array.isArray(given)) return shellLine(given.map(String));
  if (typeof given === 'string') return given;
  // Gemini gives a command as the title, and nowhere else.
  return call.kind === 'execute' && !call.rawInput ? (call.title ?? undefined) : undefined;
}

/** What a call changes, as a unified diff. */
export function diffOf(call: ToolCallUpdate): string | undefined {
  const patches = (call.content ?? []).flatMap((part) => {
    if (part.type !== 'diff') return [];
    const { path, oldText, newText } = part;
    const options = { timeout: DIFF_TIMEOUT_MS, headerOptions: FILE_HEADERS_ONLY };
    return (
      createTwoFilesPatch(path, path, oldText ?? '', newText, undefined, undefined, options) ??
      `--- ${path}\n+++ ${path}\n${newText.replace(/^/gm, '+')}\n`
    );
  });
  const own = fieldOf(call.rawInput, 'diff');
  return patches.join('') || (typeof own === 'string' ? own : undefined);
}

/** The arguments of a call that is neither a command nor an edit. */
export function inputOf({ rawInput }: ToolCallUpdate): string | undefined {
  return isRecord(rawInput) && Object.keys(rawInput).length > 0
    ? JSON.stringify(rawInput)
    : undefined;
}

/** The files that a call says it touches, each as its path below `root`, or null if it is not. */
export function pathsBelow(root: string, call: ToolCallUpdate, cwd: string): (string | null)[] {
  const diffs = (call.content ?? []).flatMap((part) => (part.type === 'diff' ? [part] : []));
  return [...(call.locations ?? []), ...diffs].map(({ path }) => {
    const way = relative(realPath(root), realPath(resolve(cwd, path)));
    return isAbsolute(way) || way.split(sep)[0] === '..' ? null : way;
  });
}

/** Follows links, also for a file that is yet to be made. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}
