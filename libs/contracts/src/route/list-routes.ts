import { errorBody } from '../wire/error-body.js';
import type { Contract, Route } from './define-route.js';

/** A route with its place in the contract. */
export interface ListedRoute {
  readonly group: string;
  readonly name: string;
  readonly route: Route;
}

/** Every route of a contract, in the order declared. */
export function listRoutes(contract: Contract): ListedRoute[] {
  return Object.entries(contract).flatMap(([group, routes]) =>
    Object.entries(routes).map(([name, route]) => ({ group, name, route })),
  );
}

/** The schema that an answer with this status has to fit. */
export function responseSchema(route: Route, status: number): Route['responses'][number] {
  const declared = route.responses[status];
  if (declared) return declared;
  // Integer keys are listed in rising order, so the first is the route's usual success.
  const [usualSuccess] = Object.values(route.responses);
  return status < 300 && usualSuccess ? usualSuccess : errorBody;
}
