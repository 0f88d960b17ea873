import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import { acknowledgement, openEnum, openObject } from './open.js';
import { requiredText, timestamp } from './scalars.js';

export const secretScope = openEnum(['workspace', 'global']);

export const secretKey = requiredText.describe("The secret's name, such as `OPENAI_API_KEY`.");

/** A secret without its value. */
export const secretMeta = openObject({
  key: z.string(),
  has_value: z.boolean(),
  scope: secretScope,
  created_at: timestamp,
  updated_at: timestamp,
}).meta({ id: 'SecretMeta' });

export const secretInput = z.object({ key: secretKey, value: requiredText });

type Secrets = Record<string, string>;

const renamed = (secrets: Secrets, from: RegExp, to: string): Secrets =>
  Object.fromEntries(Object.entries(secrets).map(([key, value]) => [key.replace(from, to), value]));

/** A record drops the key `__proto__`, so that one passes through it with an extra underscore. */
export const secretsByKey = z.preprocess(
  (given: Secrets) => (isRecord(given) ? renamed(given, /^(_*__proto__)$/, '_$1') : given),
  z.record(z.string(), z.string()).overwrite((read) => renamed(read, /^_(_*__proto__)$/, '$1')),
);

export const secretSaved = acknowledgement('saved').extend({ key: z.string() });

export const secretDeleted = acknowledgement('deleted').extend({ key: z.string() });

export type SecretMeta = z.output<typeof secretMeta>;
