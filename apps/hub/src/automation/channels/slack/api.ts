import { textAt, valueAt, type Connection } from '../adapter.js';
import { callService, cannot, refusal, under } from '../call-service.js';

/** Slack reports these with a 200, though they are its own faults. */
const OUTAGES = new Set([
  'internal_error',
  'fatal_error',
  'service_unavailable',
  'request_timeout',
]);

interface Options {
  /** In place of the bot's. */
  readonly token?: string;
  readonly timeoutMs?: number;
}

/** Calls a method of the Web API. Those that read take only a form, and not JSON. */
export function callSlack(
  connection: Connection,
  method: string,
  body: object,
  { token = connection.config.bot_token, timeoutMs }: Options = {},
): Promise<unknown> {
  const url = under(connection.settings.slackApiUrl, `/${method}`);
  return succeed(connection, { url, body, bearer: token, timeoutMs });
}

export function callIncomingWebhook(connection: Connection, body: object): Promise<unknown> {
  const { settings, config } = connection;
  const url = under(settings.slackHooksUrl, new URL(config.webhook_url ?? '').pathname);
  return succeed(connection, { url, body });
}

async function succeed(
  connection: Connection,
  call: Parameters<typeof callService>[2],
): Promise<unknown> {
  const { status, body, headers } = await callService('slack', connection, call);
  if (status === 200 && (body === 'ok' || valueAt(body, 'ok') === true)) return body;
  const error = textAt(body, 'error') || textAt(body);
  const meant = error === 'ratelimited' ? 429 : OUTAGES.has(error) ? 503 : status;
  const scope = textAt(body, 'needed');
  const reason = scope ? `${error} (the app needs ${scope})` : error;
  throw refusal('slack', connection, {
    status: meant,
    reason,
    retryAfter: headers.get('retry-after'),
  });
}

/** A file's address comes in an event, and the bot's token goes with the request: so only to Slack. */
export function checkFileUrl({ settings }: Connection, url: string): string {
  const { origin = '' } = URL.canParse(url) ? new URL(url) : {};
  if (origin === 'https://files.slack.com' || origin === new URL(settings.slackApiUrl).origin)
    return url;
  throw cannot('The file is not kept by Slack.');
}
