import { sessionOf, type Caller } from '../../team/access/caller.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { Audience } from './audience.js';
import type { StreamDeps } from './deps.js';
import type { Follower } from './follower.js';
import { openServerSent } from './server-sent.js';
import { acceptWebSocket } from './web-socket.js';

export function streamHandlers(hub: StreamDeps): HandlersOf<'streams'> {
  const audience = new Audience(hub);
  const admit = (caller: Caller): Follower['agent'] => {
    const agent = caller.kind === 'workspace' ? caller : undefined;
    audience.checkRoom(agent);
    return agent;
  };

  return {
    async workspace({ params: { id }, caller, http }) {
      await liveWorkspace(hub.db, id);
      const agent = admit(caller);
      const { outlet, response } = openServerSent(http.env.outgoing);
      audience.add({ outlet, agent, sessionId: sessionOf(caller), only: id });
      return response;
    },

    team({ caller, http }) {
      const agent = admit(caller);
      const outlet = acceptWebSocket(http);
      if (outlet) {
        outlet.onClose(hub.metrics.countSocket());
        audience.add({ outlet, agent, sessionId: sessionOf(caller) });
      }
      // The socket has left HTTP, so this goes nowhere.
      return new Response(null);
    },
  };
}
