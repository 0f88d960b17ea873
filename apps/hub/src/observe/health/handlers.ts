import { platformContract } from '@ligand/contracts';
import { hubFeatures } from '@ligand/contracts/internal/wire';
import { successMediaType } from '@ligand/contracts/routing';
import manifest from '../../../package.json' with { type: 'json' };
import type { HandlersOf } from '../../team/access/handlers-of.js';
import type { HealthDeps } from './deps.js';

export function healthHandlers(hub: HealthDeps): HandlersOf<'health'> {
  const { checkDatabase, lastTicks, metrics } = hub;
  return {
    async check() {
      // A load balancer must not send requests to a hub that cannot use its database.
      await checkDatabase?.();
      return { status: 200, body: { status: 'ok', features: [...hubFeatures] } };
    },

    buildInfo: () => ({ status: 200, body: { git_sha: 'dev', version: manifest.version } }),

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
