import {
  listRoutes,
  platformContract,
  toolInputSchema,
  type CallOptions,
  type PlatformApi,
  type Route,
  type RouteOutput,
  type ToolSpec,
} from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import * as z from 'zod';
import { showJson } from './hide-credentials.js';
import { mapArguments, type Mapping } from './mapping.js';
import { routeFields } from './route-fields.js';

/** All that an operator tool may use. */
export interface OperatorContext {
  /** Calls the platform as its admin. */
  readonly api: PlatformApi;
  readonly platformUrl: string;
  readonly signal?: AbortSignal;
}

/** A tool as MCP needs it. Unlike an agent's, it has no place in a prompt or a shell. */
export interface OperatorTool extends Pick<ToolSpec, 'name' | 'short' | 'input' | 'hints'> {
  run(context: OperatorContext, args: Record<string, unknown>): Promise<string>;
}

type AnyOperation = (input: AnyRequest & CallOptions) => Promise<unknown>;

/** Declares a tool that calls one route, and takes from that route whatever it knows. */
export function fromRoute<R extends Route, Own extends z.ZodRawShape>(
  name: string,
  route: R,
  mapping: Mapping<R, Own> = {},
): OperatorTool {
  const listed = listRoutes(platformContract).find((entry) => entry.route === route);
  if (!listed) throw new Error(`The route of ${name} is not in the platform contract.`);
  const mapped = mapArguments(route, mapping);
  const shape = Object.fromEntries(mapped.map((argument) => [argument.name, argument.schema]));
  const { readOnly, destructive, safeToRepeat } = route.metadata;
  const input = z.object({ ...shape, ...mapping.own });
  // Throws now if some model would refuse the schema.
  toolInputSchema({ name, input });

  return {
    name,
    short: mapping.short ?? `${route.summary}. ${route.description ?? ''}`.trim(),
    input,
    hints: { readOnly, destructive, idempotent: safeToRepeat },
    async run({ api, platformUrl, signal }, args) {
      const own = args as z.output<z.ZodObject<Own>>;
      const values: Record<string, unknown> = { ...mapping.usual };
      for (const argument of mapped) {
        if (args[argument.name] !== undefined) values[argument.field] = args[argument.name];
      }
      const fills = (mapping.fill ?? {}) as Record<string, (given: typeof own) => unknown>;
      for (const [field, fill] of Object.entries(fills)) values[field] = fill(own);
      const request = { ...sortIntoParts(route, values), signal };
      if (mapping.body) request.body = mapping.body(own);

      const group = api[listed.group as keyof PlatformApi] as Record<string, unknown>;
      const answer = (await (group[listed.name] as AnyOperation)(request)) as RouteOutput<R>;
      if (!mapping.result) return showJson(answer);
      const result = mapping.result(answer, own, platformUrl);
      return typeof result === 'string' ? result : showJson(result);
    },
  };
}

function sortIntoParts(route: Route, values: Record<string, unknown>): AnyRequest {
  const parts: Record<string, Record<string, unknown>> = {};
  for (const [field, { part }] of routeFields(route)) {
    if (field in values) (parts[part] ??= {})[field] = values[field];
  }
  return parts;
}
