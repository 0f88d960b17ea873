import { readHops } from '../safety/hops.js';
import {
  asList,
  asText,
  at,
  fileOf,
  parseIfText,
  readableText,
  type FilePart,
} from './read-parts.js';

/** What a request to an agent says, whichever of the forms in use it has. */
export interface IncomingMessage {
  /** Its text and data, a part to a line. Files are described only when there is nothing else. */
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

/** What a message says about the task that it belongs to. */
export interface TaskMarks {
  /** Written by the hub: the task that the message opens, continues or asks about. */
  readonly hubTaskId: string | undefined;
  /** A2A's `taskId`: the task that its sender means to continue. */
  readonly taskId: string | undefined;
  readonly contextId: string | undefined;
  readonly delegationId: string | undefined;
  readonly parentTaskId: string | undefined;
  /** Asks the hub to record the delegation with the message, as the record route would. */
  readonly record: { readonly notify: boolean } | undefined;
  /** On a reply: the state that it puts its task in, unless that is `completed`. */
  readonly state: string | undefined;
  /** It has an answer's role and none of our marks, as the replies of Molecule's agents do. */
  readonly isUnmarkedReply: boolean;
}

/** The metadata key that holds `hubTaskId`. */
export const HUB_TASK_KEY = 'ligand_task_id';

/** Reads a request to an agent, such as the `request_body` of an activity row. */
export function readMessage(requestBody: unknown): IncomingMessage {
  const request = parseIfText(requestBody);
  const message = at(request, 'params', 'message');
  const parts = readParts(request);
  return {
    text: readableText(parts.filter((part) => !fileOf(part))) || readableText(parts),
    messageId: asText(at(message, 'messageId')),
    inReplyTo: asText(at(message, 'metadata', 'in_reply_to')),
    expectsReply: at(message, 'metadata', 'expects_reply') !== false,
    hops: readHops(at(message, 'metadata', 'hops')),
    ...(at(message, 'metadata', 'source') === 'platform' && {
      notice: asText(at(message, 'metadata', 'kind')),
    }),
  };
}

/** The parts of a request. Text that was sent in place of parts is one. */
export function readParts(requestBody: unknown): unknown[] {
  const request = parseIfText(requestBody);
  const params = at(request, 'params');
  const holders = [at(params, 'message'), params, at(request, 'message'), request];
  const lists = holders.map((holder) => asList(at(holder, 'parts')));
  const readable = lists.find((parts) => parts.some((part) => readableText([part])));
  if (readable) return readable;
  const text = holders.map((holder) => asText(holder) ?? asText(at(holder, 'text'))).find(Boolean);
  return text && typeof request !== 'string' ? [{ kind: 'text', text }] : [];
}

/** The files in a request to an agent. */
export function readFileParts(requestBody: unknown): FilePart[] {
  return readParts(requestBody).flatMap((part) => fileOf(part) ?? []);
}

export function readTaskMarks(requestBody: unknown): TaskMarks {
  const message = at(parseIfText(requestBody), 'params', 'message');
  const metadata = at(message, 'metadata');
  const textAt = (holder: unknown, key: string): string | undefined =>
    asText(at(holder, key)) || undefined;
  const isMarked = ['in_reply_to', 'expects_reply', 'delegation_id', 'hops', HUB_TASK_KEY].some(
    (key) => at(metadata, key) !== undefined,
  );
  return {
    hubTaskId: textAt(metadata, HUB_TASK_KEY),
    taskId: textAt(message, 'taskId'),
    contextId: textAt(message, 'contextId'),
    delegationId: textAt(metadata, 'delegation_id'),
    parentTaskId: textAt(metadata, 'parent_task_id'),
    record: at(metadata, 'record')
      ? { notify: at(metadata, 'record', 'notify') === true }
      : undefined,
    state: textAt(metadata, 'task_state'),
    isUnmarkedReply: !isMarked && /^(role_)?agent$/i.test(textAt(message, 'role') ?? ''),
  };
}
