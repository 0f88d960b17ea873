import { z } from 'zod';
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

export const secretSaved = acknowledgement('saved').extend({ key: z.string() });

export const secretDeleted = acknowledgement('deleted').extend({ key: z.string() });

export type SecretMeta = z.output<typeof secretMeta>;
