import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { createOutboundNoter } from '../../team/workspaces/outbound.js';
import type { TellUserDeps } from '../activity/tell-user.js';
import { toEnvelope } from './envelope.js';
import type { MessageRouter } from './message-router.js';
import { passOnSelfReply } from './self-reply.js';
import { willingTarget } from './target.js';

export function a2aHandlers(
  hub: Base<'db'> & TellUserDeps & { router: MessageRouter },
): HandlersOf<'a2a'> {
  const { db, router } = hub;
  const noteOutbound = createOutboundNoter(db);
  return {
    async send({ params, body, caller, http }) {
      const target = await willingTarget(db, params.id);
      const senderId = caller.kind === 'workspace' ? caller.workspaceId : null;
      const envelope = toEnvelope(body);
      const senderWaits = (): boolean => !http.env.outgoing.destroyed;
      const message = { target, senderId, envelope };
      const receipt = (await passOnSelfReply(hub, message))
        ? ({ kind: 'inbox' } as const)
        : await router.send(message, senderWaits);
      if (senderId) await noteOutbound(senderId);

      switch (receipt.kind) {
        case 'inbox':
          return {
            status: 200,
            body: { status: 'queued', delivery_mode: 'poll', method: envelope.method },
          };
        case 'queued':
          return {
            status: 202,
            body: {
              queued: true,
              queue_id: receipt.id,
              queue_depth: receipt.depth,
              message: 'The agent is busy. The message is stored, and will be pushed in its turn.',
            },
          };
        case 'answered':
          return new Response(receipt.bytes.length > 0 ? new Uint8Array(receipt.bytes) : null, {
            status: receipt.status,
            headers: { 'content-type': 'application/json' },
          });
      }
    },
  };
}
