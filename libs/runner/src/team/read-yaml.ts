import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { loadYaml, YamlError, type FieldPath } from '@ligand/contracts/formats';
import { hasCode, messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';

export interface YamlFile {
  /** With what it includes, and without the keys that have no value. */
  readonly value: unknown;
  /** Where a field is, as `FILE:LINE`. */
  readonly placeOf: (field: FieldPath) => string;
}

export async function readYaml(path: string): Promise<YamlFile> {
  const beside = (name: string | undefined): string => (name ? join(dirname(path), name) : path);
  const readIncluded = (name: string): Promise<Buffer | undefined> =>
    readFile(beside(name)).catch(() => undefined);
  try {
    const yaml = await loadYaml(basename(path), await readFile(path), readIncluded);
    return {
      value: withoutNulls(yaml.value),
      placeOf: (field) => `${beside(yaml.fileOf(field))}:${yaml.lineOf(field)}`,
    };
  } catch (error) {
    if (hasCode(error, 'ENOENT'))
      throw invalidTeamFile(`There is no ${path}.`, '`ligand init` writes a first one.');
    const place = error instanceof YamlError ? `${beside(error.file)}:${error.line}` : path;
    const hint = error instanceof LigandError ? error.hint : 'Name a YAML file that you can read.';
    throw invalidTeamFile(`${place}: ${messageOf(error)}`, hint);
  }
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(entries.map(([key, field]) => [key, withoutNulls(field)]));
}

export const invalidTeamFile = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_team_file', message, hint });
