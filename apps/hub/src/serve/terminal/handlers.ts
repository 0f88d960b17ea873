import { isEvent } from '@ligand/contracts';
import type { HttpContext } from '@ligand/server-kit';
import type { WebSocket } from 'ws';
import type { Base } from '../../base/services.js';
import { outletOf, requireWebSocket, upgrade } from '../../observe/streams/web-socket.js';
import { sessionOf, type Caller } from '../../team/access/caller.js';
import { liveSessions } from '../../team/access/console-passes.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { findRunner, relayRunner, topics } from './relay.js';
import { endWithError, relaySession } from './session.js';

const LONGEST_FRAME_BYTES = 1024 * 1024;
const CHECK_SESSIONS_EVERY_MS = 1000;
const KEEP_ALIVE_EVERY_MS = 20_000;
/** How long the other end has to take the reason for a close. */
const GRACE_MS = 500;
const NO_RUNNER =
  'No runner offers a terminal for this agent. Start it with `ligand up --terminal`.';

type Hub = Base<'db' | 'bus' | 'cluster' | 'events' | 'every' | 'stopping'>;

/** An admin's socket, or a runner's. */
interface Party {
  workspaceId: string;
  sessionId: string | undefined;
  keepAlive: () => void;
  end: (reason: string) => void;
}

export function terminalHandlers(hub: Hub): HandlersOf<'terminal'> {
  const { db, bus } = hub;
  const parties = watchParties(hub);
  const accept = (
    http: HttpContext,
    caller: Caller,
    workspaceId: string,
    close: (socket: WebSocket, reason: string) => void,
  ): WebSocket | undefined => {
    const socket = upgrade(http, LONGEST_FRAME_BYTES);
    if (!socket) return undefined;
    const outlet = outletOf(socket);
    const party: Party = {
      workspaceId,
      sessionId: sessionOf(caller),
      keepAlive: () => outlet.keepAlive(),
      end(reason) {
        parties.delete(party);
        close(socket, reason);
        setTimeout(() => socket.terminate(), GRACE_MS).unref();
      },
    };
    parties.add(party);
    socket.once('close', () => parties.delete(party));
    if (hub.stopping.aborted) party.end('The hub is stopping.');
    return socket;
  };

  // Each socket has left HTTP, so the responses go nowhere.
  return {
    async open({ params: { id }, query: { cols = 80, rows = 24, name }, caller, http }) {
      await liveWorkspace(db, id);
      requireWebSocket(http);
      const link = await findRunner(hub, id);
      const socket = accept(http, caller, id, endWithError);
      const sizeTopic = name && topics.size(id, name);
      if (socket && link) relaySession(hub, socket, { link, sizeTopic, cols, rows });
      else if (socket) endWithError(socket, NO_RUNNER);
      return new Response(null);
    },

    async resize({ params: { id }, body: { name, cols, rows } }) {
      await liveWorkspace(db, id);
      bus.publish(topics.size(id, name), { cols, rows });
      return { status: 200, body: { status: 'sent' } };
    },

    async offer({ params: { id }, caller, http }) {
      await liveWorkspace(db, id);
      const socket = accept(http, caller, id, (open, reason) => open.close(1001, reason));
      if (socket) relayRunner(hub, id, socket);
      return new Response(null);
    },
  };
}

/** Ends each socket in the set when its workspace, its console session or the hub goes. */
function watchParties({ db, bus, events, every, stopping }: Hub): Set<Party> {
  const parties = new Set<Party>();
  const end = (chosen: Iterable<Party>, reason: string): void => {
    for (const party of chosen) party.end(reason);
  };
  stopping.addEventListener('abort', () => end(parties, 'The hub is stopping.'));
  bus.onGap(() => end(parties, 'The hubs lost touch with each other.'));
  events.subscribe((event) => {
    if (!isEvent(event, 'WORKSPACE_REMOVED')) return;
    const removed = [...parties].filter(({ workspaceId }) => workspaceId === event.workspace_id);
    end(removed, 'The agent was removed.');
  });
  every(KEEP_ALIVE_EVERY_MS, 'keep terminals alive', () => {
    for (const party of parties) party.keepAlive();
    return Promise.resolve();
  });
  every(CHECK_SESSIONS_EVERY_MS, 'check terminal sessions', async () => {
    const due = [...parties].filter(({ sessionId }) => sessionId);
    if (due.length === 0) return;
    const live = await liveSessions(
      db,
      due.flatMap(({ sessionId }) => sessionId ?? []),
    );
    end(
      due.filter(({ sessionId = '' }) => !live.includes(sessionId)),
      'Your session has ended.',
    );
  });
  return parties;
}
