import type { Route, RouteOutput } from '@ligand/contracts';
import { sampleValue } from './sample-value.js';

/**
 * What a route answers by default, or one event of its stream. Spread it to change a few fields.
 *
 * @example
 * const paused = { ...sampleBody(platformContract.workspaces.get), status: 'paused' };
 */
export function sampleBody<R extends Route>(route: R): RouteOutput<R> {
  const [schema] = Object.values(route.responses);
  return (typeof schema === 'object' ? sampleValue(schema) : undefined) as RouteOutput<R>;
}
