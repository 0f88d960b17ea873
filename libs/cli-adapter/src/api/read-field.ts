import { basename } from 'node:path';
import { fromText, unwrap } from '@ligand/contracts/routing';
import * as z from 'zod';
import { kindOf, type FieldFlag } from './field-flags.js';
import { invalidInput, isSource, readJson, readSource } from './read-source.js';
import type { Terminal } from './terminal.js';

/** The value of a field, from the texts that its flag was given. The schema judges it later. */
export async function readField(
  { schema, repeats, option }: FieldFlag,
  texts: readonly string[],
  terminal: Terminal,
): Promise<unknown> {
  const flag = `--${option.name()}`;
  if (!repeats && texts.length > 1)
    throw invalidInput(`${flag} is given ${texts.length} times.`, 'Give it once.');
  const values: unknown[] = [];
  for (const text of texts) values.push(await readValue(schema, flag, text, terminal));
  return repeats ? values : values[0];
}

async function readValue(
  schema: z.core.$ZodType,
  flag: string,
  text: string,
  terminal: Terminal,
): Promise<unknown> {
  const fits = (value: unknown): boolean => z.safeParse(schema, value).success;
  if (text === 'null' && fits(null)) return null;
  const kind = kindOf(schema);
  if (kind === 'file') {
    const path = text.replace(/^@/, '');
    return new File([new Uint8Array(await readSource(`@${path}`, terminal))], basename(path));
  }
  if (kind === 'json') {
    // Where text is welcome too, only what is plainly meant as JSON has to be JSON.
    const isPlainText = fits(text) && !isSource(text) && !LOOKS_LIKE_JSON.test(text.trim());
    return isPlainText ? text : readJson(flag, text, terminal);
  }
  const expected = unwrap(schema);
  if (!(expected instanceof z.ZodEnum)) return fromText(expected, text);
  const word = text.trim().toLowerCase();
  return expected.options.find((choice) => String(choice).toLowerCase() === word) ?? text;
}

const LOOKS_LIKE_JSON = /^([[{"]|(true|false|-?(0|[1-9]\d{0,14})(\.\d+)?)$)/;
