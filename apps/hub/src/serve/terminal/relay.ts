import { randomUUID } from 'node:crypto';
import type { TerminalReport } from '@ligand/contracts';
import { terminalReport } from '@ligand/contracts/internal/wire';
import { jsonOrText } from '@ligand/std/json';
import type { WebSocket } from 'ws';
import type { Base } from '../../base/services.js';

// The admin and the runner may be connected to different hubs, so all between them goes by the bus.

const FIND_WITHIN_MS = 3000;

type Hub = Base<'bus' | 'cluster'>;

/** Each gives the name of a topic. */
export const topics = {
  /** Asks a workspace's runners to name their link on the topic that the message is. */
  find: (workspaceId: string): string => `terminal-find:${workspaceId}`,
  commands: (link: string): string => `terminal-commands:${link}`,
  reports: (link: string, session: string): string => `terminal-reports:${link}:${session}`,
  size: (workspaceId: string, name: string): string => `terminal-size:${workspaceId}:${name}`,
  lost: (link: string): string => `terminal-lost:${link}`,
};

/** Passes commands to a runner that offers a workspace's shells, and its reports back. */
export function relayRunner({ bus }: Hub, workspaceId: string, socket: WebSocket): void {
  const link = randomUUID();
  const subscriptions = [
    bus.subscribe(topics.find(workspaceId), (replyTo) => bus.publish(replyTo as string, link)),
    bus.subscribe(topics.commands(link), (command) => socket.send(JSON.stringify(command))),
  ];
  socket.on('message', (data: Buffer) => {
    const report: TerminalReport | undefined = terminalReport.safeParse(
      jsonOrText(data.toString()),
    ).data;
    if (report) bus.publish(topics.reports(link, report.session), report);
    else socket.close(1007, 'That is not a report of a terminal.');
  });
  socket.once('close', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    bus.publish(topics.lost(link), null);
  });
}

/** The link of a runner that offers this workspace's shells, if there is one. */
export function findRunner(
  { bus, cluster }: Hub,
  workspaceId: string,
): Promise<string | undefined> {
  const replyTo = `terminal-found:${randomUUID()}`;
  return new Promise((resolve) => {
    const settle = (link?: unknown): void => {
      clearTimeout(timer);
      unsubscribe();
      resolve(link as string | undefined);
    };
    const timer = setTimeout(() => settle(), cluster.isShared ? FIND_WITHIN_MS : 0);
    const unsubscribe = bus.subscribe(replyTo, settle);
    bus.publish(topics.find(workspaceId), replyTo);
  });
}
