import { unauthorized, type HttpContext } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { assertCanCommunicate } from '../../team/workspaces/tree.js';
import { untilOver } from '../http/until-over.js';
import type { StandardA2aDeps } from './deps.js';

// The files that need the A2A SDK are loaded on first use, so that they do not slow the hub's start.

export function standardA2aHandlers(hub: StandardA2aDeps): HandlersOf<'standardA2a'> {
  const { db } = hub;
  return {
    async card({ params: { id }, caller, http }) {
      if (caller.kind === 'stranger' && caller.showedToken)
        throw unauthorized('The token is unknown or revoked.', 'Ask an admin for a new one.');
      if (caller.kind === 'workspace') await assertCanCommunicate(db, caller.workspaceId, id);
      // A stranger is not even told whether there is such a member.
      const member = caller.kind === 'stranger' ? undefined : await liveWorkspace(db, id);
      const { cardOf, cardAsJson } = await import('./card.js');
      const card = cardOf(addressOf(http, id), member);
      return { status: 200, body: await cardAsJson(card, versionOf(http)) };
    },

    async call({ params: { id }, body, caller, http }) {
      const member = await liveWorkspace(db, id);
      const { answerCall } = await import('./json-rpc.js');
      return answerCall(body, versionOf(http), {
        hub,
        member,
        address: addressOf(http, id),
        senderId: caller.kind === 'workspace' ? caller.workspaceId : null,
        signal: untilOver(hub.stopping, http.env.outgoing),
      });
    },

    join: hub.agents.join,
  };
}

const versionOf = ({ req }: HttpContext): string | undefined =>
  (req.header('a2a-version') ?? req.query('A2A-Version'))?.trim() || undefined;

/** As the caller reached the hub, which may be through a proxy that ends TLS. */
function addressOf({ req }: HttpContext, id: string): string {
  const url = new URL(`/a2a/${id}`, req.url);
  if (/^\s*https\b/i.test(req.header('x-forwarded-proto') ?? '')) url.protocol = 'https:';
  return url.href;
}
