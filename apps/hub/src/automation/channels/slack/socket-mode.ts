import { storableJson } from '@ligand/server-kit';
import { jsonOrText } from '@ligand/std/json';
import { outboundSocketAgent } from '../../../base/network/outbound.js';
import { textAt, valueAt } from '../adapter.js';
import { cannot, codeOf, unreachable } from '../call-service.js';
import type { ChatEvent } from '../chat-event.js';
import type { Listen, Listener } from '../inbound/listen.js';
import { callSlack } from './api.js';
import { commandAnswer } from './command-answer.js';
import { readCommand, readEvent, readInteraction } from './read-event.js';

const PING_EVERY_MS = 15_000;
const LARGEST_FRAME_BYTES = 4 * 1024 * 1024;

const READERS = new Map<string, (payload: unknown) => ChatEvent | undefined>([
  ['events_api', readEvent],
  ['slash_commands', readCommand],
  ['interactive', readInteraction],
]);

/**
 * Takes an app's events over a WebSocket that the hub opens. It returns when Slack asks for a new
 * one, and the old one is read until Slack closes it. Slack sends again what is not acknowledged.
 */
export const listenOnSocket: Listen = async (connection, listener) => {
  const { config, signal } = connection;
  const opened = await callSlack(connection, 'apps.connections.open', new URLSearchParams(), {
    token: config.app_token,
  });
  const url = textAt(opened, 'url');
  const [{ WebSocket }, agent] = await Promise.all([import('ws'), outboundSocketAgent(url)]);
  signal.throwIfAborted();
  const socket = new WebSocket(url, {
    agent,
    handshakeTimeout: PING_EVERY_MS,
    maxPayload: LARGEST_FRAME_BYTES,
  });

  // A laptop that has slept is left with a socket that is dead, and does not say so.
  let isAlive = true;
  const watch = setInterval(() => {
    if (!isAlive) socket.terminate();
    else if (socket.readyState === socket.OPEN) socket.ping();
    isAlive = false;
  }, PING_EVERY_MS);
  const end = (): void => socket.terminate();
  signal.addEventListener('abort', end);

  return new Promise((resolve, reject) => {
    socket.on('pong', () => (isAlive = true));
    socket.on('error', (error) => reject(unreachable('slack', codeOf(error))));
    socket.on('close', () => {
      clearInterval(watch);
      signal.removeEventListener('abort', end);
      reject(unreachable('slack', 'the socket closed'));
    });
    socket.on('message', (data: Buffer) => {
      const frame = storableJson(jsonOrText(data.toString()));
      const type = textAt(frame, 'type');
      if (type === 'hello') listener.inBackground(listener.connected());
      else if (type !== 'disconnect')
        listener.inBackground(take(listener, frame, (answer) => socket.send(answer)));
      else if (textAt(frame, 'reason') !== 'link_disabled') resolve();
      else reject(cannot("Socket Mode is turned off in the Slack app's settings."));
    });
  });
};

async function take(
  listener: Listener,
  frame: unknown,
  send: (answer: string) => void,
): Promise<void> {
  const [type, envelope_id] = [textAt(frame, 'type'), textAt(frame, 'envelope_id')];
  if (!envelope_id) return;
  const reception = await listener.receive(READERS.get(type)?.(valueAt(frame, 'payload')));
  const payload = type === 'slash_commands' ? commandAnswer(reception) : undefined;
  send(JSON.stringify({ envelope_id, payload }));
}
