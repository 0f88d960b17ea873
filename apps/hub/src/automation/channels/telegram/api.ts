import type { ApiMethods, Opts } from '@grammyjs/types';
import { isRecord } from '@ligand/std/json';
import { textAt, valueAt, type Connection } from '../adapter.js';
import { callService, ChatMoved, refusal, under } from '../call-service.js';

type Methods = ApiMethods<File>;

/** Calls a method of the Bot API, and gives its result. */
export async function callTelegram<Method extends keyof Methods>(
  connection: Connection,
  method: Method,
  parameters: Opts<File>[Method],
  timeoutMs?: number,
): Promise<unknown> {
  const { settings, config } = connection;
  const { status, body, headers } = await callService('telegram', connection, {
    url: under(settings.telegramApiUrl, `/bot${config.bot_token}/${method}`),
    body: asFormIfNeeded(parameters),
    timeoutMs,
  });
  if (valueAt(body, 'ok') === true) return valueAt(body, 'result');
  const movedTo = textAt(body, 'parameters', 'migrate_to_chat_id');
  if (movedTo) throw new ChatMoved(movedTo);
  throw refusal('telegram', connection, {
    status,
    reason: textAt(body, 'description'),
    retryAfter: textAt(body, 'parameters', 'retry_after') || headers.get('retry-after'),
  });
}

function asFormIfNeeded(parameters: object): object {
  const entries = Object.entries(parameters as Record<string, unknown>);
  if (!entries.some(([, value]) => value instanceof File)) return parameters;
  const form = new FormData();
  for (const [name, value] of entries) {
    if (value === undefined) continue;
    form.append(
      name,
      value instanceof File || typeof value === 'string' ? value : JSON.stringify(value),
    );
  }
  return form;
}

const KINDS = [
  'message',
  'edited_message',
  'channel_post',
  'edited_channel_post',
  'callback_query',
  'my_chat_member',
] as const;

/** Telegram forgets the updates before `offset`, and holds the call for `timeout` seconds. */
export async function getUpdates(
  connection: Connection,
  timeout: number,
  offset?: number,
): Promise<object[]> {
  const parameters = { offset, timeout, allowed_updates: KINDS };
  const updates = await callTelegram(connection, 'getUpdates', parameters, (timeout + 15) * 1000);
  return Array.isArray(updates) ? updates.filter(isRecord) : [];
}
