import { isDeepStrictEqual } from 'node:util';
import { listRoutes, type Contract, type Route } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import { toYaml, type Direction, type JsonSchema } from '@ligand/tool-testing/internal';

export interface RouteRecord {
  /** The method and the path. */
  readonly route: string;
  readonly summary: string;
  readonly description?: string;
  readonly contentType?: string;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly request: Readonly<Record<string, JsonSchema>>;
  /** By status. An answer without a body is `null`. */
  readonly answers: Readonly<Record<string, JsonSchema>>;
}

export interface RoutesSnapshot {
  readonly routes: Readonly<Record<string, RouteRecord>>;
  readonly schemas: Record<string, JsonSchema>;
}

/** The contracts among a module's exports, by name. */
export function contractsIn(module: object): [string, Contract][] {
  const holds = (value: unknown, test: (inner: unknown) => boolean): boolean =>
    isRecord(value) && Object.keys(value).length > 0 && Object.values(value).every(test);
  const isRoute = (value: unknown): boolean => isRecord(value) && 'responses' in value;
  return Object.entries(module).filter((entry): entry is [string, Contract] =>
    holds(entry[1], (group) => holds(group, isRoute)),
  );
}

export function snapshotRoutes(contract: Contract): string {
  const schemas: RoutesSnapshot['schemas'] = {};
  const routes = listRoutes(contract).map(({ group, name, route }) => {
    const id = `${group}.${name}`;
    return [id, describeRoute(id, route, schemas)] as const;
  });
  const sorted = Object.entries(schemas).sort(([a], [b]) => (a < b ? -1 : 1));
  return toYaml({ routes: Object.fromEntries(routes), schemas: Object.fromEntries(sorted) });
}

function describeRoute(id: string, route: Route, named: RoutesSnapshot['schemas']): RouteRecord {
  const { method, path, summary, description, contentType, metadata } = route;
  const { pathParams: params, query, body } = route;
  const answers = convert(id, route.responses, 'output', named);
  return {
    route: `${method} ${path}`,
    summary,
    description,
    contentType,
    metadata: { ...metadata },
    request: convert(id, { params, query, body }, 'input', named),
    answers: Object.fromEntries(
      Object.keys(route.responses).map((status) => [status, answers[status] ?? { type: 'null' }]),
    ),
  };
}

/** The JSON Schema of each part that has one. Named schemas move to `named`. */
function convert(
  routeId: string,
  parts: Readonly<Record<string, unknown>>,
  io: Direction,
  named: RoutesSnapshot['schemas'],
): Record<string, JsonSchema> {
  const shape = Object.entries(parts).filter(([, part]) => part instanceof z.ZodType);
  const whole = z.toJSONSchema(z.object(Object.fromEntries(shape)), { io, unrepresentable: 'any' });
  // zod numbers the unnamed schemas that refer to themselves, anew in each conversion.
  const rename = (name: string): string =>
    (name.startsWith('__') ? routeId + name : name) + (io === 'input' ? 'Input' : '');
  const { properties = {}, $defs = {} } = JSON.parse(
    JSON.stringify(whole),
    (_key, value: unknown) => (isRecord(value) ? tidy(value, io, rename) : value),
  ) as JsonSchema;
  for (const [name, schema] of Object.entries($defs)) named[rename(name)] = schema;
  return properties as Record<string, JsonSchema>;
}

/** Leaves out what zod adds to every schema of a kind. */
function tidy(
  schema: Record<string, unknown>,
  io: Direction,
  rename: (name: string) => string,
): object {
  const isNoise = ([keyword, value]: [string, unknown]): boolean =>
    (typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER) ||
    (keyword === 'pattern' && /^(.uid|date-time)$/.test(String(schema.format))) ||
    (keyword === 'propertyNames' && isDeepStrictEqual(value, { type: 'string' })) ||
    (keyword === 'additionalProperties' && isDeepStrictEqual(value, {})) ||
    (keyword === 'additionalProperties' && value === false && io === 'output');
  const kept = Object.fromEntries(Object.entries(schema).filter((entry) => !isNoise(entry)));
  const { $ref } = schema;
  return typeof $ref === 'string' ? { ...kept, $ref: rename($ref.replace('#/$defs/', '')) } : kept;
}
