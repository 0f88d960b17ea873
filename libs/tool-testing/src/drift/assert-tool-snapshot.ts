import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { LigandError, toolInputSchema, type ToolSpec } from '@ligand/contracts';
import { mcpAnnotations } from '@ligand/contracts/tools';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import { parse } from 'yaml';
import { additive, breaking, describeChanges, wording, type Change } from './change.js';
import { compareTools, snapshotTools } from './compare-tools.js';

export interface ToolSnapshotOptions {
  /** The YAML file that records the tools. Commit it. */
  readonly file: string | URL;
  /** Records the tools as they are now, unless that breaks a caller. */
  readonly update?: boolean;
  /** With `update`, records breaking changes too. */
  readonly allowBreaking?: boolean;
}

/**
 * The drift gate for your own tools. Rejects with `tools_changed` if their names, descriptions,
 * schemas or hints differ from the file's, and calls each change breaking, additive or wording.
 */
export async function assertToolSnapshot(
  tools: readonly Pick<ToolSpec, 'name' | 'short' | 'input' | 'hints'>[],
  { file, update = false, allowBreaking = false }: ToolSnapshotOptions,
): Promise<void> {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const current = snapshotTools(
    tools.map((tool) => ({
      name: tool.name,
      description: tool.short,
      annotations: { ...mcpAnnotations(tool.hints) },
      inputSchema: toolInputSchema(tool),
    })),
  );
  const changes = await changesSince(path, current);
  if (changes.length === 0) return;

  const breaks = changes.some(({ kind }) => kind === 'breaking');
  if (update && (allowBreaking || !breaks)) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, current);
    return;
  }
  const hint = breaks
    ? 'Keep the old form working, or accept the break with `update` and `allowBreaking`.'
    : 'Nothing breaks. Record the change with `update`.';
  // A test runner shows only the message.
  const message = [`The tools differ from ${path}:`, ...describeChanges(changes), hint].join('\n');
  throw new LigandError({ code: 'tools_changed', message, hint });
}

async function changesSince(path: string, current: string): Promise<Change[]> {
  if (!existsSync(path)) return [additive('the snapshot is missing')];
  const recorded = decodeText(await readFile(path), path);
  try {
    // Not as text, which a formatter or another version of zod may lay out differently.
    if (isDeepStrictEqual(parse(recorded), parse(current))) return [];
    const changes = compareTools(recorded, current);
    return changes.length > 0 ? changes : [wording('only descriptions or order changed')];
  } catch (error) {
    const [reason = ''] = messageOf(error).split('\n');
    return [breaking(`the snapshot cannot be read (${reason})`)];
  }
}
