import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { newestTraces } from './langfuse.js';

export function traceHandlers({
  settings: { langfuse },
  stopping,
}: Base<'settings' | 'stopping'>): HandlersOf<'traces'> {
  return {
    async list({ params: { id } }) {
      const page = langfuse && (await newestTraces(langfuse, id, stopping));
      // The protocol gives an empty list for a Langfuse that is absent or out of reach.
      return { status: 200, body: page ?? [] };
    },
  };
}
