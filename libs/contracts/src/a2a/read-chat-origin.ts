import { isRecord } from '@ligand/std/json';

/** Who wrote a message on a chat service, and where. People choose their own names: trust the ids. */
export interface ChatOrigin {
  /** Such as `telegram` or `slack`. */
  readonly service: string;
  readonly chat_id: string;
  /** The id, when the service gave no name. */
  readonly chat_name: string;
  readonly user_id: string;
  readonly user_name: string;
}

/** Reads what a channel adds to a request to an agent. Undefined if it came from no channel. */
export function readChatOrigin(requestBody: unknown): ChatOrigin | undefined {
  const params = isRecord(requestBody) ? requestBody.params : undefined;
  const metadata = isRecord(params) && isRecord(params.metadata) ? params.metadata : {};
  const text = (...keys: string[]): string =>
    keys
      .map((key) => metadata[key])
      .find((value): value is string => typeof value === 'string' && value !== '') ?? '';
  if (!text('source') || !text('chat_id')) return undefined;
  return {
    service: text('source'),
    chat_id: text('chat_id'),
    chat_name: text('chat_name', 'chat_id'),
    user_id: text('user_id'),
    user_name: text('user_name', 'username', 'user_id'),
  };
}
