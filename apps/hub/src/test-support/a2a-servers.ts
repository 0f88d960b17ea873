import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import {
  AgentCard,
  Message,
  Task,
  TaskArtifactUpdateEvent,
  TaskStatusUpdateEvent,
} from '@a2a-js/sdk';
import * as server10 from '@a2a-js/sdk/server';
import * as express10 from '@a2a-js/sdk/server/express';
import * as server03 from 'a2a-sdk-0.3/server';
import * as express03 from 'a2a-sdk-0.3/server/express';
import express from 'express';
import { onTestFinished } from 'vitest';

export const KEY = 'key-for-the-server';

/** What an agent does with one message, in either version. */
export interface Turn {
  readonly text: string;
  readonly taskId: string;
  readonly contextId: string;
  /** The parts as the server's SDK gave them. */
  readonly parts: unknown[];
  /** Answers with a message, and opens no task. */
  say(text: string): void;
  status(state: string, text?: string): void;
  /** Adds to the task's artifact: text, or else data. */
  output(content: string | object): void;
}

export interface StockServerOptions {
  version: '1.0' | '0.3';
  run: (turn: Turn) => unknown;
  /** What the card asks for, and the server insists on. */
  needs?: 'bearer' | 'key';
  transport?: 'JSONRPC' | 'HTTP+JSON';
}

/** A server built as the SDK of its version documents, which is stopped when the test ends. */
export async function startStockServer(options: StockServerOptions) {
  const { needs, transport = 'JSONRPC' } = options;
  const app = express();
  const http = app.listen(0, '127.0.0.1');
  await once(http, 'listening');
  const url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  const stock = { url, turns: [] as Turn[], canceled: [] as string[], isUp: true };
  onTestFinished(() => http.close().closeAllConnections());

  const run = async (turn: Turn) => void (stock.turns.push(turn), await options.run(turn));
  const about = {
    name: 'Stock',
    description: 'Counts {things}\nfor you',
    version: '2.0.0',
    capabilities: { streaming: true },
    defaultInputModes: ['text'],
    defaultOutputModes: ['text'],
    skills: [{ id: 'count', name: 'Count', description: 'Counts', tags: ['maths'] }],
  };
  const [sdk, build] = options.version === '1.0' ? [express10, handler10] : [express03, handler03];
  const requestHandler = build({ about, url: `${url}/rpc`, transport, needs, run, stock });
  const serve = transport === 'JSONRPC' ? sdk.jsonRpcHandler : sdk.restHandler;

  app.use((request, _response, next) => (stock.isUp ? next() : request.socket.destroy()));
  app.use(
    '/.well-known/agent-card.json',
    sdk.agentCardHandler({ agentCardProvider: requestHandler }),
  );
  app.use('/rpc', ({ headers }, response, next) => {
    const isKnown =
      needs === 'key' ? headers['x-key'] === KEY : headers.authorization === `Bearer ${KEY}`;
    return !needs || isKnown ? next() : response.sendStatus(401);
  });
  app.use('/rpc', serve({ requestHandler, userBuilder: sdk.UserBuilder.noAuthentication }));
  return stock;
}

function handler10({ about, url, transport, needs, run, stock }) {
  const { AgentEvent, DefaultRequestHandler, InMemoryTaskStore } = server10;
  const schemes = {
    bearer: { httpAuthSecurityScheme: { scheme: 'Bearer' } },
    key: { apiKeySecurityScheme: { location: 'header', name: 'X-Key' } },
  };
  const card = AgentCard.fromJSON({
    ...about,
    supportedInterfaces: [{ url, protocolBinding: transport, protocolVersion: '1.0' }],
    ...(needs && {
      securitySchemes: schemes,
      securityRequirements: [{ schemes: { [needs]: {} } }],
    }),
  });
  const message = (text, ids) => ({
    ...ids,
    messageId: randomUUID(),
    role: 'ROLE_AGENT',
    parts: [{ text }],
  });
  const update = (ids, name: string, text?: string) => {
    const state = `TASK_STATE_${name.toUpperCase().replace('-', '_')}`;
    const status = { state, message: text && message(text, ids) };
    return AgentEvent.statusUpdate(TaskStatusUpdateEvent.fromJSON({ ...ids, status }));
  };
  return new DefaultRequestHandler(card, new InMemoryTaskStore(), {
    async execute({ userMessage, taskId, contextId, task }, bus) {
      const ids = { taskId, contextId };
      const fresh = Task.fromJSON({
        id: taskId,
        contextId,
        status: { state: 'TASK_STATE_SUBMITTED' },
      });
      const publish = openingFirst(
        () => bus.publish(AgentEvent.task(task ?? fresh)),
        (event) => bus.publish(event),
      );
      await run({
        ...ids,
        parts: userMessage.parts,
        text: String(userMessage.parts[0]?.content?.value),
        say: (text) =>
          bus.publish(AgentEvent.message(Message.fromJSON(message(text, { contextId })))),
        status: (state, text) => publish(update(ids, state, text)),
        output(content) {
          const parts = [typeof content === 'string' ? { text: content } : { data: content }];
          const event = { ...ids, append: true, artifact: { artifactId: 'out', parts } };
          publish(AgentEvent.artifactUpdate(TaskArtifactUpdateEvent.fromJSON(event)));
        },
      });
      bus.finished();
    },
    async cancelTask(taskId, bus) {
      stock.canceled.push(taskId);
      bus.publish(update({ taskId }, 'canceled'));
    },
  });
}

function handler03({ about, url, transport, needs, run, stock }) {
  const schemes = {
    bearer: { type: 'http', scheme: 'bearer' },
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
  };
  const card = {
    ...about,
    url,
    protocolVersion: '0.3.0',
    preferredTransport: transport,
    ...(needs && { securitySchemes: schemes, security: [{ [needs]: [] }] }),
  };
  const message = (text, ids) => {
    const parts = [{ kind: 'text', text }];
    return { kind: 'message', ...ids, messageId: randomUUID(), role: 'agent', parts };
  };
  const update = (ids, state: string, text?: string) => {
    const status = { state, message: text && message(text, ids) };
    return { kind: 'status-update', ...ids, status, final: state !== 'working' };
  };
  return new server03.DefaultRequestHandler(card, new server03.InMemoryTaskStore(), {
    async execute({ userMessage, taskId, contextId, task }, bus) {
      const ids = { taskId, contextId };
      const fresh = { kind: 'task', id: taskId, contextId, status: { state: 'submitted' } };
      const publish = openingFirst(
        () => task ?? bus.publish(fresh),
        (event) => bus.publish(event),
      );
      await run({
        ...ids,
        parts: userMessage.parts,
        text: userMessage.parts[0].text,
        say: (text) => bus.publish(message(text, { contextId })),
        status: (state, text) => publish(update(ids, state, text)),
        output(content) {
          const part =
            typeof content === 'string'
              ? { kind: 'text', text: content }
              : { kind: 'data', data: content };
          publish({
            kind: 'artifact-update',
            ...ids,
            append: true,
            artifact: { artifactId: 'out', parts: [part] },
          });
        },
      });
      bus.finished();
    },
    async cancelTask(taskId, bus) {
      stock.canceled.push(taskId);
      bus.publish(update({ taskId }, 'canceled'));
    },
  });
}

/** A task has to be published before its first update. */
function openingFirst(open: () => unknown, publish: (event) => void) {
  let isOpen = false;
  return (event) => {
    if (!isOpen) open();
    isOpen = true;
    publish(event);
  };
}
