import { notFound, unauthorized } from '@ligand/server-kit';
import type { HandlersOf } from '../../../team/access/handlers-of.js';
import type { WebhookRequest } from '../adapter.js';
import { adapters } from '../adapters.js';
import { isServed, notServed } from '../config.js';
import type { ChannelDeps } from '../deps.js';
import { commandAnswer } from '../slack/command-answer.js';
import { findChannels, openReadable } from '../store.js';
import { Receiver } from './receive.js';

export function chatWebhookHandlers(hub: ChannelDeps): HandlersOf<'webhooks'> {
  const receiver = new Receiver(hub);
  return {
    async chat({ params: { type }, body, http }) {
      if (!isServed(type)) throw notFound(...notServed(type));
      const adapter = adapters[type];
      const request: WebhookRequest = { bytes: body, header: (name) => http.req.header(name) };
      const stored = await findChannels(hub.db, { channel_type: type });
      const proven = openReadable(hub.vault, stored).filter(({ config }) =>
        adapter.verifies(request, config),
      );
      if (proven.length === 0) {
        throw unauthorized(
          "The request does not prove any channel's secret.",
          "Check the channel's webhook_secret or signing_secret, and for Slack the hub's clock.",
        );
      }
      const event = adapter.read(request);
      if (event && 'challenge' in event) return { status: 200, body: event };
      const reception = await receiver.receive(proven, event, hub.stopping);
      if (event?.kind === 'message' && event.isCommand)
        return { status: 200, body: commandAnswer(reception) };
      const { status, requested_slug, available_slugs } = reception;
      return { status: 200, body: { status, requested_slug, available_slugs } };
    },
  };
}
