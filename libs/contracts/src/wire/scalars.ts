import { byteLength } from '@ligand/std/text';
import * as z from 'zod';

/** Any 8-4-4-4-12 hex id, in lower case. */
export const uuid = z
  .guid({ error: ({ input }) => (typeof input === 'string' ? 'must be a UUID' : undefined) })
  .toLowerCase();

/** An RFC 3339 time. */
export const timestamp = z.iso.datetime({ offset: true });

/** A whole number, zero or more, that fits a 32-bit column. */
export const count = z.int32().nonnegative();

export const requiredText = z.string().min(1, 'must not be empty');

/** Text of limited length. The protocol counts UTF-8 bytes. */
export function textUpTo(maxBytes: number): z.ZodString {
  const message = `must be at most ${maxBytes} bytes`;
  return z
    .string()
    .max(maxBytes, { error: message, abort: true })
    .refine((text) => byteLength(text) <= maxBytes, message);
}

/** An id that its sender chose. */
export const givenId = textUpTo(256).min(1, 'must not be empty');

/** A JSON value that the platform stores or relays without reading it. */
export const opaqueJson = z.unknown();

/** A JSON object whose keys the platform does not read. */
export const opaqueObject = z.record(z.string(), opaqueJson);

/** The path parameters of a route under `/workspaces/:id`. */
export const workspaceParams = z.object({ id: uuid.describe('The workspace.') });

/** A `limit` query field. Servers use the default for zero or less, and clamp what is too large. */
export function pageLimit(usual: number, most: number): z.ZodOptional<z.ZodInt> {
  return z.int().optional().describe(`How many to return: ${usual} by default, ${most} at most.`);
}
