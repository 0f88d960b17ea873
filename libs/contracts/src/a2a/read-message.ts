import { isRecord } from '@ligand/std/json';
import { readHops } from '../safety/hops.js';

// Stored requests and agents' replies were never validated, so these take any JSON value.

/** What a request to an agent says, whichever of the forms in use it has. */
export interface IncomingMessage {
  /** Empty when no part has text. */
  text: string;
  messageId: string | undefined;
  /** The `messageId` that it answers. */
  inReplyTo: string | undefined;
  expectsReply: boolean;
  /** How often agents have forwarded this work. Undefined for none. */
  hops?: number;
  /** Its kind, if it says that it comes from the platform. Only a message with no sender can. */
  notice?: string;
}

/** A file in a message: cited by `uri`, or carried as base64 in `bytes`. */
export interface FilePart {
  name?: string;
  mimeType?: string;
  size?: number;
  uri?: string;
  bytes?: string;
}

/** How an agent answered a call. */
export type AgentReply =
  | { outcome: 'answered'; text: string }
  | { outcome: 'failed'; reason: string }
  /** The platform took the message, and any answer comes later. */
  | { outcome: 'queued' };

/** How an answer's text says that the agent failed. */
export const FAILURE_PREFIX = 'Agent error:';

const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

const asText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function textOfParts(parts: unknown): string {
  return asList(parts)
    .filter((part) => (at(part, 'kind') ?? at(part, 'type') ?? 'text') === 'text')
    .map((part) => asText(at(part, 'text')) ?? '')
    .join('');
}

function parseIfText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** Reads a request to an agent, such as the `request_body` of an activity row. */
export function readMessage(requestBody: unknown): IncomingMessage {
  const request = parseIfText(requestBody);
  const message = at(request, 'params', 'message');
  const texts = [message, at(request, 'params'), request].map((holder) =>
    textOfParts(at(holder, 'parts')),
  );
  return {
    text: texts.find(Boolean) ?? '',
    messageId: asText(at(message, 'messageId')),
    inReplyTo: asText(at(message, 'metadata', 'in_reply_to')),
    expectsReply: at(message, 'metadata', 'expects_reply') !== false,
    hops: readHops(at(message, 'metadata', 'hops')),
    ...(at(message, 'metadata', 'source') === 'platform' && {
      notice: asText(at(message, 'metadata', 'kind')),
    }),
  };
}

/** The files in a request to an agent. */
export function readFileParts(requestBody: unknown): FilePart[] {
  const request = parseIfText(requestBody);
  const lists = [at(request, 'params', 'message'), at(request, 'params'), request].map((holder) =>
    asList(at(holder, 'parts'))
      .map((part) => at(part, 'file'))
      .filter(isRecord),
  );
  return (lists.find((files) => files.length > 0) ?? []).map((file) => ({
    name: asText(file.name),
    mimeType: asText(file.mimeType ?? file.mime_type),
    size: typeof file.size === 'number' ? file.size : undefined,
    uri: asText(file.uri),
    bytes: asText(file.bytes),
  }));
}

/** Reads the body of a successful A2A call. */
export function readReply(responseBody: unknown): AgentReply {
  const response = parseIfText(responseBody);
  if (at(response, 'queued') === true || at(response, 'status') === 'queued')
    return { outcome: 'queued' };
  const error = at(response, 'error');
  if (error !== undefined && error !== null)
    return { outcome: 'failed', reason: describeRpcError(error) };
  const result = at(response, 'result');
  if (result === undefined) {
    return { outcome: 'failed', reason: 'the answer has neither a result nor an error' };
  }
  const text = textOfResult(result);
  const hasFailed = ['failed', 'rejected', 'canceled'].includes(
    asText(at(result, 'status', 'state')) ?? '',
  );
  if (hasFailed || text.startsWith(FAILURE_PREFIX)) {
    return { outcome: 'failed', reason: text || 'the agent gave up the task' };
  }
  return { outcome: 'answered', text };
}

/** How a reply that comes as a message ends its delegation: as the same text would by push. */
export function endingOfReply(text: string): Exclude<AgentReply, { outcome: 'queued' }> {
  return text.startsWith(FAILURE_PREFIX)
    ? { outcome: 'failed', reason: text }
    : { outcome: 'answered', text };
}

function textOfResult(result: unknown): string {
  const artifacts = asList(at(result, 'artifacts')).map((artifact) =>
    textOfParts(at(artifact, 'parts')),
  );
  const candidates = [
    asText(result),
    textOfParts(at(result, 'parts')),
    artifacts.filter(Boolean).join('\n'),
    textOfParts(at(result, 'message', 'parts')),
    textOfParts(at(result, 'status', 'message', 'parts')),
  ];
  return candidates.find(Boolean) ?? '';
}

function describeRpcError(error: unknown): string {
  const message = asText(error) ?? asText(at(error, 'message')) ?? JSON.stringify(error);
  const code = at(error, 'code');
  return typeof code === 'number' ? `${message} (code ${code})` : message;
}
