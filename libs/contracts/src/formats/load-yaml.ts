import { LigandError } from '@ligand/std/errors';
import { compose, withPlaces, type FieldPath, type ParsedYaml } from './parse-yaml.js';
import { YamlError } from './yaml-error.js';
import type { Included, Origin, ValueReader } from './yaml-values.js';

const MOST_LEVELS = 16;

/** Gives a file of the template's folder, by its path there, or undefined if there is none. */
export type ReadFile = (path: string) => Promise<Uint8Array | string | undefined>;

export interface LoadedYaml extends ParsedYaml {
  /** The included file that `lineOf` counts in. Undefined for the first file. */
  readonly fileOf: (path: FieldPath) => string | undefined;
}

/**
 * As `parseYaml`, and replaces each `!include PATH` with that file's value. A path is relative to the
 * file that holds it, and must stay in the folder. `source` is the content of the file `name`.
 */
export async function loadYaml(
  name: string,
  source: Uint8Array | string,
  read: ReadFile,
): Promise<LoadedYaml> {
  const places: Origin['places'] = new WeakMap();
  const loaded = new Map<string, Included>();

  async function load(
    chain: string[],
    content: Uint8Array | string,
  ): Promise<Included & { reader: ValueReader; top: unknown }> {
    const file = chain.length > 1 ? chain.at(-1) : undefined;
    try {
      const { reader, top } = compose(content, { file, places }, true);
      for (const node of reader.includes.keys())
        reader.includes.set(node, await include(chain, String(node.value), reader.lineOf(node)));
      return { ...reader.readAll(top), reader, top };
    } catch (error) {
      throw file ? inFile(error, file) : error;
    }
  }

  async function include(chain: string[], written: string, line: number): Promise<Included> {
    const refusal = (fault: string, hint: string): YamlError =>
      new YamlError(
        'invalid_yaml',
        `includes ${JSON.stringify(written)}, which ${fault}`,
        hint,
        line,
      );
    const path = pathWithin(written, chain.at(-1));
    if (path === undefined) throw refusal("is outside the template's folder", 'Move it inside.');
    if (chain.includes(path)) throw refusal('leads back to itself', 'Break the cycle.');
    if (chain.length > MOST_LEVELS)
      throw refusal(`is over ${MOST_LEVELS} includes deep`, 'Flatten them.');
    const known = loaded.get(path);
    if (known) return known;
    const content = await read(path);
    if (content === undefined)
      throw refusal('does not exist', 'Add the file, or correct its name.');
    const included = await load([...chain, path], content);
    loaded.set(path, included);
    return included;
  }

  const { reader, top, value } = await load([name], source);
  const { placeOf, ...yaml } = withPlaces(reader, top, value);
  return { ...yaml, lineOf: (path) => placeOf(path).line, fileOf: (path) => placeOf(path).file };
}

/** A path as seen from the top of the folder, or undefined if it leaves it. `from` is a file. */
export function pathWithin(written: string, from = ''): string | undefined {
  if (/^([/\\]|[a-z]:)/i.test(written)) return undefined;
  const parts = from.split('/').slice(0, -1);
  for (const part of written.trim().split(/[/\\]/)) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (!['', '.', '..'].includes(part)) parts.push(part);
  }
  return parts.join('/');
}

function inFile(error: unknown, file: string): unknown {
  const isEncoding = error instanceof LigandError && error.code === 'invalid_encoding';
  const fault = isEncoding
    ? new YamlError('invalid_yaml', 'is not UTF-8 or UTF-16 text', error.hint)
    : error;
  if (fault instanceof YamlError) fault.file ??= file;
  return fault;
}
