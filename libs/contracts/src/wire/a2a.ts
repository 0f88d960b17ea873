import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { opaqueJson, opaqueObject, requiredText } from './scalars.js';

/** A file that a message refers to. */
export const fileReference = openObject({
  uri: requiredText,
  name: requiredText,
  mimeType: z.string().optional(),
  size: z.int().optional(),
}).meta({ id: 'FileReference' });

const partKind = openEnum(['text', 'file', 'data']);

/** A piece of a message. Text comes marked by `kind`, marked by `type`, or not marked at all. */
export const a2aPart = openObject({
  kind: partKind.optional(),
  type: partKind.optional(),
  text: z.string().optional(),
  file: openObject({
    uri: z.string().optional(),
    name: z.string().optional(),
    mimeType: z.string().optional(),
    size: z.int().optional(),
    bytes: z.string().optional().describe('The content in base64, in place of a URI.'),
  }).optional(),
  data: opaqueJson.optional(),
}).meta({ id: 'A2aPart' });

/** Any keys may travel here. These are the ones that Ligand and the platform read. */
export const a2aMetadata = z
  .looseObject({
    delegation_id: z.string().optional(),
    in_reply_to: z.string().optional().describe('The `messageId` that this message answers.'),
    expects_reply: z.boolean().optional().describe('False on a reply, so that exchanges end.'),
  })
  .meta({ id: 'A2aMetadata' });

export const a2aMessage = openObject({
  kind: openEnum(['message']).optional(),
  role: openEnum(['user', 'agent']).optional(),
  messageId: z.string().optional().describe('The platform makes one when it is missing.'),
  parts: z.array(a2aPart).optional(),
  metadata: a2aMetadata.nullish(),
}).meta({ id: 'A2aMessage' });

const rpcId = z.union([z.string(), z.number()]).nullable();

/** A JSON-RPC call to an agent. The platform fills in `jsonrpc` and `id`, and relays the rest. */
export const a2aRequest = openObject({
  jsonrpc: z.string().optional(),
  id: rpcId.optional(),
  method: openEnum(['message/send', 'tasks/send', 'tasks/get']).optional(),
  params: openObject({
    message: a2aMessage.optional(),
    metadata: opaqueObject.nullish(),
  }).optional(),
}).meta({ id: 'A2aRequest' });

/** An agent's own answer, relayed as it came. A JSON-RPC error also arrives under HTTP 200. */
export const a2aResponse = openObject({
  jsonrpc: z.string().optional(),
  id: rpcId.optional(),
  result: opaqueJson.optional(),
  error: z
    .union([z.string(), openObject({ code: z.int().optional(), message: z.string().optional() })])
    .nullish(),
}).meta({ id: 'A2aResponse' });

/**
 * An answer of the platform's own, or else the agent's. An agent's has no required field, so it must
 * not be the reading of a platform answer in which one field is wrong.
 */
export function orAgentAnswer<const Own extends readonly z.ZodObject[]>(
  ...own: Own
): z.ZodUnion<[...Own, typeof a2aResponse, z.ZodString]> {
  const isOwn = (body: object): boolean =>
    own.some(({ shape }) => Object.keys(shape).every((key) => key in body));
  const fromAgent = a2aResponse.refine((body) => !isOwn(body), { abort: true });
  return z.union([...own, fromAgent, z.string()]);
}

export type FileReference = z.output<typeof fileReference>;
export type A2aPart = z.output<typeof a2aPart>;
export type A2aMetadata = z.output<typeof a2aMetadata>;
export type A2aMessage = z.output<typeof a2aMessage>;
export type A2aRequest = z.output<typeof a2aRequest>;
export type A2aResponse = z.output<typeof a2aResponse>;
