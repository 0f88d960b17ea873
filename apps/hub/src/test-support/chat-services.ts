import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { WebSocketServer, type WebSocket } from 'ws';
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
  readonly appToken: string = `xapp-${randomBytes(18).toString('hex')}`;
  /** The files that people sent, by their id. */
  readonly files = new Map<string, string>();
  /** What Slack knows, by id: a person's or a channel's name, or the text that starts a thread. */
  readonly known = new Map<string, string>();
  /** The calls that answer a button. */
  readonly pressAnswers: Body[] = [];
  readonly sockets: WebSocket[] = [];
  readonly acknowledged: Body[] = [];
  /** Told of each post before it is answered, with the id that it will have. */
  onPost?: (body: Body, id: number) => unknown;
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

  /** Sends an envelope on the newest socket. */
  emit(type: string, payload: object, envelope_id: string): void {
    this.sockets.at(-1)?.send(JSON.stringify({ type, envelope_id, payload }));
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

  private readonly sockets = new WebSocketServer({ server: this.server }).on(
    'connection',
    (socket, { url }) => {
      const bot = this.bots.find(({ appToken }) => url?.includes(appToken));
      bot?.sockets.push(socket);
      socket.on('message', (data: Buffer) =>
        bot?.acknowledged.push(JSON.parse(data.toString()) as Body),
      );
      socket.send(JSON.stringify({ type: 'hello' }));
    },
  );
  private readonly uploads = new Map<string, File>();
  private lastId = 1000;

  static async start(): Promise<ChatServices> {
    const services = new ChatServices();
    await once(services.server.listen(0, '127.0.0.1'), 'listening');
    return services;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  get hubOptions(): HubOptions {
    return { telegramApiUrl: this.url, slackApiUrl: this.url, slackHooksUrl: this.url };
  }

  addBot(): Bot {
    const bot = new Bot();
    this.bots.push(bot);
    return bot;
  }

  async stop(): Promise<void> {
    for (const socket of this.sockets.clients) socket.terminate();
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    this.calls++;
    const { url: path = '', headers } = request;
    const bytes = await buffer(request);
    const say = (status: number, said: unknown): unknown => answer(status, said)(response, path);
    if (path.startsWith('/upload/')) {
      this.uploads.set(path.slice(8), new File([bytes], path.slice(8)));
      return say(200, `OK - ${bytes.length}`);
    }
    const body = await readBody(bytes, headers['content-type']);
    const bot = this.bots.find(
      ({ token, slackToken, appToken, hookPath }) =>
        path.includes(`/bot${token}/`) ||
        path === hookPath ||
        headers.authorization ===
          `Bearer ${path === '/apps.connections.open' ? appToken : slackToken}`,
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
    const [method = ''] = path.split('/').slice(-1);
    if (/^\/(file|files-pri)\//.test(path))
      return say(bot.files.has(method) ? 200 : 404, bot.files.get(method) ?? '');
    const told = this.lookUp(bot, method, body);
    if (told) return say(200, { ok: true, ...told });
    if (/answerCallback|editMessage|chat.update|postEphemeral/.test(method)) {
      bot.pressAnswers.push({ method, ...body });
      return say(200, { ok: true, result: true });
    }
    const override = bot.next.shift();
    if (override) return override(response, path);
    if (method === 'files.completeUploadExternal')
      body.document = this.uploads.get((JSON.parse(String(body.files)) as [{ id: string }])[0].id);
    const id = ++this.lastId;
    bot.posted.push(body);
    await bot.onPost?.(body, id);
    return say(
      200,
      path === bot.hookPath ? 'ok' : { ok: true, ts: `${id}.0`, result: { message_id: id } },
    );
  }

  private lookUp({ known, appToken }: Bot, method: string, body: Body): Body | undefined {
    const text = known.get(String(body.user ?? body.ts ?? body.channel));
    const answers: Record<string, Body> = {
      getFile: { result: { file_path: `documents/${String(body.file_id)}` } },
      'users.info': { user: { profile: { display_name: text } } },
      'conversations.info': { channel: { name: text } },
      'conversations.replies': { messages: [{ user: 'U1', text }] },
      'files.getUploadURLExternal': { file_id: 'F1', upload_url: `${this.url}/upload/F1` },
      'apps.connections.open': {
        url: `${this.url.replace('http', 'ws')}/link/?ticket=${appToken}`,
      },
    };
    return answers[method];
  }
}

async function readBody(bytes: Buffer, type = ''): Promise<Body> {
  const message = new Response(new Uint8Array(bytes), { headers: { 'content-type': type } });
  if (type.includes('json')) return (await message.json()) as Body;
  return type ? Object.fromEntries(await message.formData()) : {};
}
