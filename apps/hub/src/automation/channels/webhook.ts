import { notFound, unauthorized } from '@ligand/server-kit';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { WebhookRequest } from './adapter.js';
import { adapters } from './adapters.js';
import { isServed, notServed } from './config.js';
import type { ChannelDeps } from './deps.js';
import { receive } from './receive.js';
import { findChannels, openReadable } from './store.js';

export function chatWebhookHandlers(hub: ChannelDeps): HandlersOf<'webhooks'> {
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
      const content = adapter.read(request);
      if (!content) return { status: 200, body: { status: 'ignored' } };
      if ('challenge' in content) return { status: 200, body: content };
      return { status: 200, body: await receive(hub, proven, content) };
    },
  };
}
