import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { HubOptions } from '../base/settings.js';

type Body = Record<string, unknown>;
export type Override = (response: ServerResponse, path: string) => unknown;

export const answer =
  (status: number, body: unknown, headers = {}): Override =>
  (response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

/** One account, which both services know by its token. */
export class Bot {
  readonly token: string = `123456:${randomBytes(18).toString('hex')}`;
  readonly slackToken: string = `xoxb-${randomBytes(18).toString('hex')}`;
  readonly hookPath: string = `/services/T1/B1/${randomBytes(12).toString('hex')}`;
  /** The messages that were accepted. */
  readonly posted: Body[] = [];
  /** How to answer the next posts. A gap accepts one. */
  readonly next: (Override | undefined)[] = [];
  /** The updates that no offset has confirmed. */
  updates: { update_id: number }[] = [];
  hasWebhook = false;
  /** Polls that were cut off by another. */
  conflicts = 0;
  held: ServerResponse | undefined;

  get texts(): unknown[] {
    return this.posted.map(({ text }) => text);
  }

  hear(update: { update_id: number }): void {
    this.updates.push(update);
    this.release(200, { ok: true, result: this.updates });
  }

  poll(response: ServerResponse, { offset = 0, timeout }: Body): void {
    if (this.held) this.conflicts++;
    this.release(409, { ok: false, description: 'Conflict: another getUpdates request' });
    this.held = response.once('close', () => this.held === response && (this.held = undefined));
    if (this.hasWebhook) return this.release(409, { ok: false, description: 'Conflict: webhook' });
    this.updates = this.updates.filter(({ update_id }) => update_id >= Number(offset));
    if (this.updates.length > 0 || !timeout) this.release(200, { ok: true, result: this.updates });
  }

  private release(status: number, body: Body): void {
    this.held?.writeHead(status).end(JSON.stringify(body));
    this.held = undefined;
  }
}

/** Telegram and Slack on loopback. They refuse every token but those of {@link addBot}. */
export class ChatServices {
  calls = 0;
  private readonly bots: Bot[] = [];
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch(() => response.destroy());
  });

  static async start(): Promise<ChatServices> {
    const services = new ChatServices();
    await once(services.server.listen(0, '127.0.0.1'), 'listening');
    return services;
  }

  get hubOptions(): HubOptions {
    const url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return { telegramApiUrl: url, slackApiUrl: url, slackHooksUrl: url };
  }

  addBot(): Bot {
    const bot = new Bot();
    this.bots.push(bot);
    return bot;
  }

  async stop(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    this.calls++;
    const { url: path = '', headers } = request;
    const body = (await json(request)) as Body;
    const say = (status: number, said: unknown): unknown => answer(status, said)(response, path);
    const bot = this.bots.find(
      ({ token, slackToken, hookPath }) =>
        path.startsWith(`/bot${token}/`) ||
        path === hookPath ||
        (path === '/chat.postMessage' && headers.authorization === `Bearer ${slackToken}`),
    );
    if (!bot) {
      if (path.startsWith('/bot')) return say(401, { ok: false, description: 'Unauthorized' });
      if (path.startsWith('/services')) return say(404, 'no_service');
      return say(200, { ok: false, error: 'invalid_auth' });
    }
    if (path.endsWith('/getUpdates')) return bot.poll(response, body);
    if (path.endsWith('/getMe')) return say(200, { ok: true, result: { username: 'team_bot' } });
    if (path.endsWith('/deleteWebhook')) {
      bot.hasWebhook = false;
      return say(200, { ok: true, result: true });
    }
    const override = bot.next.shift();
    if (override) return override(response, path);
    bot.posted.push(body);
    return say(200, path === bot.hookPath ? 'ok' : { ok: true, result: {} });
  }
}
