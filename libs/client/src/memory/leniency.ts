import { memoryContract, type Route } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import type { AnyRequest } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';

const { forgetMemory, getHealth } = memoryContract.v1;

/** A plugin may give ids that are not UUIDs, and has to get them back as it spelled them. */
export function withAnyId(route: Route): Route {
  if (route !== forgetMemory) return route;
  return {
    ...route,
    pathParams: forgetMemory.pathParams.extend({ id: memoryWire.memory.shape.id }),
  };
}

/** Leaves out `pin: false` and `limit: 0`, which mean the default. */
export function withoutDefaults<Request extends AnyRequest>(request: Request): Request {
  if (!isRecord(request.body)) return request;
  const body = { ...request.body };
  if (body.pin === false) delete body.pin;
  if (body.limit === 0) delete body.limit;
  return { ...request, body };
}

/** Reads an empty list that was written as null. */
export function mendLists(route: Route, body: unknown): unknown {
  if (!isRecord(body)) return body;
  if (route === getHealth) return { ...body, capabilities: body.capabilities ?? [] };
  return body.memories === null ? { ...body, memories: [] } : body;
}
