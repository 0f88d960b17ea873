import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { locate, perform, type Script, type Seen, type WireName } from './script.js';
import { anthropic } from './wires/anthropic.js';
import { chat } from './wires/chat.js';
import { gemini } from './wires/gemini.js';
import { responses } from './wires/responses.js';
import { USAGE, type Body, type Wire } from './wires/wire.js';

const WIRES: [WireName, Wire][] = [
  ['anthropic', anthropic],
  ['responses', responses],
  ['chat', chat],
  ['gemini', gemini],
];

/** A model that follows scripts, in the format of whichever host calls it. */
export interface Model {
  readonly url: string;
  /** Every request so far. */
  readonly requests: Seen[];
}

/** Serves the model on loopback until the test ends. Where no script applies it says "ok". */
export async function startModel(scripts: Script[]): Promise<Model> {
  const requests: Seen[] = [];
  const faults: unknown[] = [];

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const { method, url = '' } = request;
    if (/count_?tokens/i.test(url))
      return send(response, { json: { input_tokens: USAGE.input, totalTokens: USAGE.input } });
    const [name, wire] = WIRES.find(([, { path }]) => method === 'POST' && path.test(url)) ?? [];
    if (!name || !wire) return refuse(response, 404, `The scripted model has no ${url}.`);

    // A host that is ended while it sends is no fault of the script's.
    const body = (await json(request).catch(() => undefined)) as never;
    if (!body) return refuse(response, 400, 'The request is not JSON.');
    const conversation = wire.read(body);
    const place = locate(scripts, name, conversation);
    requests.push(place.seen);
    const outcome = await perform(place, conversation.tools, randomUUID().replaceAll('-', ''));
    if ('fail' in outcome) refuse(response, outcome.fail.status, outcome.fail.message);
    else send(response, wire.write(outcome, body, url));
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((fault: unknown) => {
      faults.push(fault);
      refuse(response, 400, String(fault));
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
    if (faults.length > 0) throw faults[0];
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

function refuse(response: ServerResponse, code: number, message: string): void {
  send(response, { json: { type: 'error', error: { code, message } } }, code);
}

function send(response: ServerResponse, body: Body, status = 200): void {
  const isStream = 'events' in body;
  response.writeHead(status, {
    'content-type': isStream ? 'text/event-stream' : 'application/json',
  });
  response.end(isStream ? body.events.map(asEvent).join('') : JSON.stringify(body.json));
}

function asEvent(data: object | string): string {
  if (typeof data === 'string') return `data: ${data}\n\n`;
  return `${'type' in data ? `event: ${data.type}\n` : ''}data: ${JSON.stringify(data)}\n\n`;
}
