import type { OrgTemplate } from '@ligand/contracts';
import {
  checkLoadedOrg,
  loadYaml,
  YamlError,
  type FieldPath,
  type LoadedYaml,
} from '@ligand/contracts/formats';
import { orgTemplate } from '@ligand/contracts/internal/wire';
import { badRequest, storableJson } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import type * as z from 'zod';
import { offThread, type OffThread } from '../../base/off-thread.js';
import { ORG_FILE, TemplateFolder } from './template-folder.js';

export interface ReadTemplate {
  readonly org: OrgTemplate;
  readonly leftOut: { place: string; reason: string }[];
}

/**
 * Reads `org.yaml` and what it includes. A value of the wrong type is converted where its meaning is
 * plain. Any other is left out, unless `ligand plugin validate` refuses it too.
 */
export const readTemplate: OffThread<[dataDir: string, dir: string], ReadTemplate> = offThread(
  'read org template',
  async (dataDir, dir) => readFrom(await TemplateFolder.open(dataDir, dir)),
);

async function readFrom(folder: TemplateFolder): Promise<ReadTemplate> {
  const leftOut: ReadTemplate['leftOut'] = [];
  const yaml = await readYaml(folder);
  const placeOf = (path: FieldPath): string =>
    `${yaml.fileOf(path) ?? ORG_FILE}, line ${yaml.lineOf(path)}`;
  const value = storableJson(withoutNulls(yaml.value ?? {}));
  let isValid: boolean | undefined;
  for (;;) {
    const { data, error } = orgTemplate.safeParse(value);
    if (data) return { org: data, leftOut };
    const issues = new Map(error.issues.map((issue) => [JSON.stringify(issue.path), issue]));
    const unusable = [...issues.values()].filter((issue) => !convert(value, issue));
    // Later items go first, so that the others keep their places.
    for (const { path, message } of unusable.toReversed()) {
      const fault = `${path.map(String).join('.')}: ${message}.`;
      isValid ??= checkLoadedOrg(yaml).length === 0;
      if (!isValid || !remove(value, path))
        throw badRequest(`${placeOf(path)}: ${fault}`, 'Correct the template.');
      leftOut.push({ place: placeOf(path), reason: `Left out. ${fault}` });
    }
  }
}

async function readYaml(folder: TemplateFolder): Promise<LoadedYaml> {
  try {
    return await loadYaml(ORG_FILE, (await folder.read(ORG_FILE)) ?? '', (path) =>
      folder.read(path),
    );
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    throw badRequest(`${error.file ?? ORG_FILE}, line ${error.line}: ${error.message}`, error.hint);
  }
}

/** A copy in which a key with nothing after it is absent. */
function withoutNulls(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, item]) => item !== null)
      .map(([key, item]) => [key, withoutNulls(item)]),
  );
}

function holderOf(root: unknown, path: FieldPath): object | undefined {
  const holder = path
    .slice(0, -1)
    .reduce<unknown>((inner, key) => Reflect.get(Object(inner), key), root);
  return typeof holder === 'object' && holder !== null && path.length > 0 ? holder : undefined;
}

/** YAML makes a number of a chat id, and people quote numbers and leave out a list's brackets. */
function convert(root: unknown, issue: z.core.$ZodIssue): boolean {
  const [holder, key = ''] = [holderOf(root, issue.path), issue.path.at(-1)];
  if (!holder || issue.code !== 'invalid_type') return false;
  const given: unknown = Reflect.get(holder, key);
  const isScalar = ['string', 'number', 'boolean'].includes(typeof given);
  const conversions: Partial<Record<string, unknown>> = {
    string: isScalar ? String(given) : undefined,
    number:
      typeof given === 'string' && /^-?\d{1,9}(\.\d+)?$/.test(given.trim())
        ? Number(given)
        : undefined,
    boolean:
      /^(true|yes|on|1)$/i.test(String(given)) ||
      (/^(false|no|off|0)$/i.test(String(given)) ? false : undefined),
    array: isScalar ? [given] : undefined,
  };
  const converted = conversions[issue.expected];
  return converted !== undefined && Reflect.set(holder, key, converted);
}

function remove(root: unknown, path: FieldPath): boolean {
  const [holder, key = ''] = [holderOf(root, path), path.at(-1)];
  if (Array.isArray(holder)) return holder.splice(Number(key), 1).length > 0;
  if (holder && path.length === 1 && key === 'name')
    return Reflect.get(holder, key) !== 'Team' && Reflect.set(holder, key, 'Team');
  return holder !== undefined && key in holder && Reflect.deleteProperty(holder, key);
}
