import type { Route, RouteOutput, RouteRequest } from '@ligand/contracts';
import type * as z from 'zod';
import { argumentFor, isOptional, routeFields } from './route-fields.js';

type KeysOf<Part> = Part extends object ? keyof Part & string : never;
type Field<R extends Route> = KeysOf<RouteRequest<R>['query'] | RouteRequest<R>['body']>;
type OwnArguments<Own extends z.ZodRawShape> = z.output<z.ZodObject<Own>>;

/** What a tool adds to its route. Path parameters are always arguments, and need no mention. */
export interface Mapping<R extends Route = Route, Own extends z.ZodRawShape = z.ZodRawShape> {
  /** Fields that become arguments, required or not as the route says. */
  take?: readonly Field<R>[];
  /** Fields that become required arguments, although the route can do without them. */
  need?: readonly Field<R>[];
  /** Fields that become optional arguments, where null is a value and clears them. */
  clearable?: readonly Field<R>[];
  /** Fields that become optional arguments, each with what is sent when it is left out. */
  usual?: Partial<Record<Field<R>, string | number>>;
  /** Fields that become arguments of another name. */
  rename?: Partial<Record<Field<R>, string>>;
  /** Arguments that are no field of the route. */
  own?: Own;
  /** Fields that the tool fills in itself. */
  fill?: Partial<Record<Field<R>, (own: OwnArguments<Own>) => unknown>>;
  /** The whole body, where it is not made of fields. */
  body?(own: OwnArguments<Own>): unknown;
  /** What to show in place of the answer. Text is shown as it is, and anything else as JSON. */
  result?(answer: RouteOutput<R>, own: OwnArguments<Own>, platformUrl: string): unknown;
  /** In place of the route's words, where they do not describe the tool. */
  short?: string;
}

/** A mapping as the code that serves any route reads it. */
export interface FieldMapping {
  take?: readonly string[];
  need?: readonly string[];
  clearable?: readonly string[];
  usual?: Partial<Record<string, string | number>>;
  rename?: Partial<Record<string, string>>;
  fill?: object;
  body?: unknown;
}

/** An argument, and the field that it is sent as. */
export interface MappedArgument {
  name: string;
  field: string;
  schema: z.ZodType;
}

/** The arguments that stand for a route's fields. Throws if the mapping and the route disagree. */
export function mapArguments(route: Route, mapping: FieldMapping): MappedArgument[] {
  const { take = [], need = [], clearable = [], usual = {}, rename = {}, fill = {} } = mapping;
  const fields = routeFields(route);
  const inPath = Object.keys(route.pathParams?.shape ?? {});
  const exposed = [inPath, need, take, clearable, Object.keys(usual), Object.keys(rename)].flat();
  const sent = new Set([...exposed, ...Object.keys(fill)]);
  const label = `${route.method} ${route.path}`;

  for (const field of sent) {
    if (!fields.has(field)) throw new Error(`${label} has no field "${field}".`);
  }
  return [...fields].flatMap(([field, { part, schema }]) => {
    const isNeeded = !isOptional(schema);
    if (isNeeded && !sent.has(field) && !(part === 'body' && mapping.body))
      throw new Error(`${label} needs the field "${field}", which its tool never sends.`);
    if (!exposed.includes(field)) return [];
    return {
      name: rename[field] ?? argumentName(field),
      field,
      schema: argumentFor(schema, {
        isRequired: need.includes(field) || (isNeeded && !(field in usual)),
        isClearable: clearable.includes(field),
        description: field in usual ? `${String(usual[field])} by default.` : undefined,
      }),
    };
  });
}

function argumentName(field: string): string {
  if (field === 'id') return 'workspace_id';
  return field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
