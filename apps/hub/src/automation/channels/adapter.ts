import { createHash, timingSafeEqual } from 'node:crypto';
import { isRecord } from '@ligand/std/json';
import type { HubSettings } from '../../base/settings.js';
import type { ButtonPress, ChatEvent, ChatMessage, RemoteFile } from './chat-event.js';
import type { ChannelConfig } from './config.js';
import type { RichText } from './formatting/rich-text.js';

export interface WebhookRequest {
  readonly bytes: Uint8Array;
  header(name: string): string | undefined;
}

export interface Destination {
  readonly chatId: string;
  readonly threadId?: string | null;
}

/** What a call to a service needs besides its arguments. */
export interface Connection {
  readonly settings: HubSettings;
  readonly config: ChannelConfig;
  readonly signal: AbortSignal;
}

export interface Button {
  readonly label: string;
  /** Comes back when it is pressed. At most 64 bytes. */
  readonly value: string;
}

/** One message to a chat. */
export type Post = (RichText & { readonly buttons?: readonly Button[] }) | File;

/** How the hub speaks to one chat service. A call that fails throws an `HttpError` that says why. */
export interface Adapter {
  /** Whether the request proves that its sender knows this config's secret. */
  verifies(request: WebhookRequest, config: ChannelConfig): boolean;
  /** Undefined for what is of no interest, such as a bot's message. */
  read(request: WebhookRequest): ChatEvent | { challenge: string } | undefined;
  /** Adds what the service tells only when asked, such as names. It never fails. */
  lookUp?(connection: Connection, message: ChatMessage): Promise<ChatMessage>;
  download(connection: Connection, file: RemoteFile): Promise<Uint8Array>;
  /** Cuts a text into pieces that each fit in a message. */
  split(text: string): string[];
  /** Gives the new message's id, or '' if the service does not. */
  post(connection: Connection, to: Destination, post: Post): Promise<string>;
  /** Tells the one who pressed what came of it. `isSettled` takes the buttons away. */
  answerPress(
    connection: Connection,
    press: ButtonPress,
    text: string,
    isSettled: boolean,
  ): Promise<void>;
}

/** A service's JSON is trusted for nothing, so these read any value. */
export const valueAt = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

/** A string or a number as text, and '' for anything else. */
export function textAt(value: unknown, ...path: string[]): string {
  const found = valueAt(value, ...path);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : '';
}

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
