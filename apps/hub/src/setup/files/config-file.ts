import { parseYaml } from '@ligand/contracts/formats';
import { HttpError } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';

export const CONFIG_FILE = 'config.yaml';

/** The fields of a `config.yaml`, or a refusal with `status` that names `owner`. */
export function parseConfigFile(
  text: string,
  owner: string,
  status: number,
): Record<string, unknown> {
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
