import { randomUUID } from 'node:crypto';
import { StringDecoder } from 'node:string_decoder';
import type { TerminalCommand, TerminalReport } from '@ligand/contracts';
import type { WebSocket } from 'ws';
import type { Base } from '../../base/services.js';
import { topics } from './relay.js';

const IDLE_MS = 30 * 60_000;

interface Size {
  cols: number;
  rows: number;
}

interface Shell extends Size {
  /** Of the runner that is to start it. */
  link: string;
  /** Where new sizes are published, if the caller can send any. */
  sizeTopic: string | undefined;
}

/** Says why in the documented way, which a browser can read too. */
export function endWithError(socket: WebSocket, reason: string): void {
  socket.send(`Error: ${reason}`);
  socket.close(1000);
}

/** Joins an admin's socket to a new shell. Whichever ends first ends the other. */
export function relaySession(
  { bus }: Base<'bus'>,
  socket: WebSocket,
  { link, sizeTopic, ...size }: Shell,
): void {
  const session = randomUUID();
  const tell = (command: TerminalCommand): void => bus.publish(topics.commands(link), command);
  const idle = setTimeout(() => endWithError(socket, 'Nothing was typed for 30 minutes.'), IDLE_MS);
  const hear = (report: TerminalReport): void => {
    if (report.type === 'output') {
      // The runner holds its shell back until this, so a slow reader fills nobody's memory.
      const { text } = report;
      socket.send(Buffer.from(text), () => tell({ type: 'ack', session, length: text.length }));
    } else if (report.error) endWithError(socket, report.error);
    else socket.close(1000);
  };
  const subscriptions = [
    bus.subscribe(topics.reports(link, session), (report) => hear(report as TerminalReport)),
    bus.subscribe(topics.lost(link), () => endWithError(socket, 'The runner has disconnected.')),
    sizeTopic &&
      bus.subscribe(sizeTopic, (next) => tell({ type: 'resize', session, ...(next as Size) })),
  ];

  const decoder = new StringDecoder();
  socket.on('message', (data: Buffer) => {
    // Frames still arrive after the hub has begun to close, as when the session was revoked.
    if (socket.readyState !== socket.OPEN) return;
    idle.refresh();
    const text = decoder.write(data);
    if (text) tell({ type: 'input', session, text });
  });
  socket.once('close', () => {
    clearTimeout(idle);
    for (const unsubscribe of subscriptions) if (unsubscribe) unsubscribe();
    tell({ type: 'close', session });
  });
  tell({ type: 'open', session, ...size });
}
