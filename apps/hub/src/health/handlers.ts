import { platformContract } from '@ligand/contracts';
import { hubFeatures, successMediaType } from '@ligand/contracts/internal';
import type { HandlersOf, HubContext } from '../hub-context.js';

export function healthHandlers({ lastTicks, metrics }: HubContext): HandlersOf<'health'> {
  return {
    check: () => ({ status: 200, body: { status: 'ok', features: [...hubFeatures] } }),

    liveness() {
      const subsystems = [...lastTicks].map(([name, time]) => {
        const seconds_ago = Math.max(0, Math.floor((Date.now() - time) / 1000));
        return [name, { last_tick_at: new Date(time).toISOString(), seconds_ago }] as const;
      });
      return { status: 200, body: { subsystems: Object.fromEntries(subsystems) } };
    },

    metrics: () =>
      new Response(metrics.render(), {
        headers: { 'content-type': successMediaType(platformContract.health.metrics) },
      }),
  };
}
