import { parseYaml } from '@ligand/contracts/formats';
import { HttpError } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { stringify } from 'yaml';
import { offThread, type OffThread } from '../../base/off-thread.js';

export const CONFIG_FILE = 'config.yaml';

/** A megabyte of YAML takes a second. Up to this size, a thread would cost more than it saves. */
const MOST_CHARACTERS_IN_PLACE = 8 * 1024;

type Config = Record<string, unknown>;

/** The fields of a `config.yaml`, or a refusal with `status` that names `owner`. */
export async function parseConfigFile(
  text: string,
  owner: string,
  status: number,
): Promise<Config> {
  return (text.length > MOST_CHARACTERS_IN_PLACE ? parseLargeConfig : parse)(text, owner, status);
}

/** The text of a `config.yaml` with these fields. */
export async function writeConfigFile(config: Config): Promise<string> {
  return (JSON.stringify(config).length > MOST_CHARACTERS_IN_PLACE ? writeLargeConfig : write)(
    config,
  );
}

const write = (config: Config): string => stringify(config, { version: '1.1' });

export const writeLargeConfig: OffThread<[Config], string> = offThread('write config', write);
export const parseLargeConfig: OffThread<Parameters<typeof parse>, Config> = offThread(
  'parse config',
  parse,
);

function parse(text: string, owner: string, status: number): Config {
  try {
    const config = parseYaml(text).value ?? {};
    if (!isRecord(config)) throw new Error('It is not a mapping of fields.');
    return config;
  } catch (cause) {
    throw new HttpError(status, {
      code: 'invalid_yaml',
      message: `The ${CONFIG_FILE} of ${owner} cannot be used. ${messageOf(cause)}`,
      hint: 'Correct it, and try again.',
    });
  }
}

/** A YAML field as text. Authors often leave a version unquoted. */
export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** A YAML field as a list of texts, or null when it has none. One text is a list of one. */
export function textsOf(value: unknown): string[] | null {
  const texts = [value].flat().map(textOf).filter(Boolean);
  return texts.length > 0 ? texts : null;
}
