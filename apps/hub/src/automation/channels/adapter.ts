import { createHash, timingSafeEqual } from 'node:crypto';
import { isRecord } from '@ligand/std/json';
import type { HubSettings } from '../../base/settings.js';
import type { ChannelConfig } from './config.js';

/** A person's message, in the same form from every service. */
export interface ChatMessage {
  readonly chatId: string;
  readonly threadId?: string;
  /** Unique within its chat, and the same when the service sends it again. */
  readonly messageId: string;
  readonly userId: string;
  readonly username: string;
  readonly text: string;
  readonly extra: Record<string, string | undefined>;
}

export interface WebhookRequest {
  readonly bytes: Uint8Array;
  header(name: string): string | undefined;
}

export interface Destination {
  readonly chatId: string;
  readonly threadId?: string | null;
}

/** What a call to a service needs besides its arguments. */
export interface Line {
  readonly settings: HubSettings;
  readonly config: ChannelConfig;
  readonly signal: AbortSignal;
}

/** How the hub speaks to one chat service. */
export interface Adapter {
  /** Whether the request proves that its sender knows this config's secret. */
  verifies(request: WebhookRequest, config: ChannelConfig): boolean;
  /** Undefined for anything that no person wrote. */
  read(request: WebhookRequest): ChatMessage | { challenge: string } | undefined;
  split(text: string): string[];
  /** Posts one piece as plain text, or throws an `HttpError` that says why it could not. */
  post(line: Line, to: Destination, piece: string): Promise<void>;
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
