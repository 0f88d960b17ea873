import * as z from 'zod';
import { openObject, type OpenEnum } from '../wire/open.js';
import { opaqueObject, timestamp, uuid } from '../wire/scalars.js';

/** How many memories one search gives. */
export const searchLimits = { usual: 20, most: 100 } as const;

export const namespaceName = z
  .string()
  .min(1, { error: 'must not be empty', abort: true })
  .max(256, 'must be at most 256 characters')
  // eslint-disable-next-line no-useless-escape -- the published pattern is spelled this way
  .regex(/^[a-z]+:[A-Za-z0-9_:.\-]+$/, 'must be a lower-case prefix, a colon and a name');

/** In a body, a name is checked in the same way, but published as a plain string. */
const nameInBody = z.string().check(({ value, issues }) => {
  for (const { message } of namespaceName.safeParse(value).error?.issues ?? [])
    issues.push({ code: 'custom', message, input: value });
});

export const memoryCapability = z.enum(['embedding', 'fts', 'ttl', 'pin', 'propagation']);
export const namespaceKind = z.enum(['workspace', 'team', 'org', 'custom']);
export const memoryKind = z.enum(['fact', 'summary', 'checkpoint']);
export const memorySource = z.enum(['agent', 'runtime', 'user']);
export const memoryErrorCode = z.enum([
  'bad_request',
  'not_found',
  'forbidden',
  'internal',
  'unavailable',
]);

/** Published as its known values, but read as any string, so that a later plugin breaks nothing. */
function open<Known extends string>(known: {
  options: Known[];
}): z.ZodType<OpenEnum<Known>, OpenEnum<Known>> {
  return z.string().meta({ enum: known.options });
}

/** Published as a UUID, but read as any string: simple plugins number their rows. */
const givenId = z.string().meta({ format: 'uuid' });
const expiry = timestamp.nullish();
const map = opaqueObject.nullish();
const vector = z.array(z.number()).nullish();

export const healthResponse = openObject({
  status: open(z.enum(['ok', 'degraded'])),
  version: z.string().meta({ example: '1.0.0' }),
  capabilities: z.array(open(memoryCapability)),
});

export const namespace = openObject({
  name: z.string(),
  kind: open(namespaceKind),
  expires_at: expiry,
  metadata: map,
  created_at: timestamp,
});

export const namespaceUpsert = z.object({ kind: namespaceKind, expires_at: expiry, metadata: map });

/** `expires_at: null` clears the expiry, `metadata: {}` the metadata; `metadata: null` is no change. */
export const namespacePatch = z.object({ expires_at: expiry, metadata: map }).refine(
  // Both null is how some clients spell an empty patch.
  ({ expires_at, metadata }) =>
    Boolean(expires_at ?? metadata) || (expires_at === null && metadata === undefined),
  'must set expires_at or metadata',
);

export const memoryWrite = z.object({
  id: uuid.nullish().describe('Writing to an id that exists replaces that memory.'),
  content: z
    .string()
    .min(1, { error: 'must not be empty', abort: true })
    .refine((text) => text.trim() !== '', 'must not be blank'),
  kind: memoryKind,
  source: memorySource,
  expires_at: expiry,
  propagation: map,
  pin: z.boolean().optional().meta({ default: false }),
  embedding: vector,
});

export const memoryWriteResponse = openObject({ id: givenId, namespace: z.string() });

export const memory = openObject({
  id: givenId,
  namespace: z.string(),
  content: z.string(),
  kind: open(memoryKind),
  source: open(memorySource),
  expires_at: expiry,
  propagation: map,
  pin: z.boolean().optional(),
  created_at: timestamp,
  score: z.number().nullish(),
});

export const searchRequest = z.object({
  namespaces: z.array(nameInBody).min(1, 'must name at least one namespace'),
  query: z.string().optional(),
  kinds: z.array(memoryKind).optional(),
  // Zero is taken for the default, though the published minimum is 1.
  limit: z
    .int()
    .min(0)
    .max(searchLimits.most)
    .optional()
    .meta({ minimum: 1, default: searchLimits.usual }),
  embedding: vector,
});

export const searchResponse = openObject({ memories: z.array(memory) });

export const forgetRequest = z.object({ requested_by_namespace: nameInBody });

export const memoryErrorBody = openObject({
  code: open(memoryErrorCode),
  message: z.string(),
  details: map,
});

export type MemoryCapability = z.output<typeof memoryCapability>;
export type NamespaceKind = z.output<typeof namespaceKind>;
export type MemoryKind = z.output<typeof memoryKind>;
export type MemorySource = z.output<typeof memorySource>;
export type MemoryErrorCode = z.output<typeof memoryErrorCode>;
export type HealthResponse = z.output<typeof healthResponse>;
export type Namespace = z.output<typeof namespace>;
export type NamespaceUpsert = z.output<typeof namespaceUpsert>;
export type NamespacePatch = z.output<typeof namespacePatch>;
export type MemoryWrite = z.output<typeof memoryWrite>;
export type MemoryWriteResponse = z.output<typeof memoryWriteResponse>;
export type Memory = z.output<typeof memory>;
export type SearchRequest = z.output<typeof searchRequest>;
export type SearchResponse = z.output<typeof searchResponse>;
export type ForgetRequest = z.output<typeof forgetRequest>;
export type MemoryErrorBody = z.output<typeof memoryErrorBody>;
