import type { Route } from '@ligand/contracts';
import {
  checkRequest,
  pathParamNames,
  respellBody,
  type AnyRequest,
} from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';
import type { Command } from 'commander';
import * as z from 'zod';
import { printable } from '../output/printable.js';
import type { FieldFlag } from './field-flags.js';
import { readField } from './read-field.js';
import { invalidInput, isSource, readJson, readSource } from './read-source.js';
import { replaceNames } from './replace-names.js';
import type { RouteFlags } from './route-options.js';
import type { Terminal } from './terminal.js';

/** The request that a command line asks for. One that does not fit its route is refused. */
export async function readRequest(
  route: Route,
  command: Command,
  fields: readonly FieldFlag[],
  terminal: Terminal,
  findWorkspace?: (name: string) => Promise<string>,
): Promise<AnyRequest> {
  const flagged: Record<FieldFlag['part'], Record<string, unknown>> = { query: {}, body: {} };
  for (const field of fields) {
    const texts = command.getOptionValue(field.option.attributeName()) as string[] | undefined;
    if (texts) flagged[field.part][field.name] = await readField(field, texts, terminal);
  }
  const whole = await readWholeBody(route, command.opts<RouteFlags>().body, terminal);
  const params = pathParamNames(route.path).map(
    (name, at) => [name, command.args[at] ?? ''] as const,
  );
  const request = {
    params: Object.fromEntries(params),
    query: flagged.query,
    body:
      whole === undefined
        ? flagged.body
        : isRecord(whole) && !route.metadata.rawBody
          ? { ...whole, ...flagged.body }
          : whole,
  };
  refuseUnknown(route, request.body);
  if (findWorkspace) await replaceNames(route, request, findWorkspace);
  checkRequest(route, request);
  return request;
}

async function readWholeBody(
  route: Route,
  given: string | undefined,
  terminal: Terminal,
): Promise<unknown> {
  if (given === undefined) return undefined;
  if (route.metadata.rawBody) return isSource(given) ? readSource(given, terminal) : given;
  const body = respellBody(route, await readJson('--body', given, terminal));
  if (!isRecord(body)) return body;
  const { aliases = {} } = route.metadata;
  const isAlias = (name: string): boolean => typeof aliases[name] === 'string';
  return Object.fromEntries(Object.entries(body).filter(([name]) => !isAlias(name)));
}

/** A server ignores a field that it does not know, so a typo would pass for a success. */
function refuseUnknown({ body: schema, metadata }: Route, body: unknown): void {
  if (typeof schema !== 'object' || metadata.rawBody) return;
  const checked = schema.safeParse(body);
  // Where the body does not fit, its top level can still show the typo behind a missing field.
  const kept = checked.success ? checked.data : outline(schema, body);
  const unknown = droppedFields(body, kept, 'body');
  if (unknown.length === 0) return;
  throw invalidInput(
    `This route has no field ${printable(unknown.join(', '))}.`,
    'Add --help to see its fields.',
  );
}

function outline(schema: z.ZodType, body: unknown): unknown {
  if (!(schema instanceof z.ZodObject) || schema.def.catchall) return body;
  return Object.fromEntries(Object.keys(schema.shape).map((name) => [name, null]));
}

function droppedFields(given: unknown, kept: unknown, path: string): string[] {
  if (given === kept) return [];
  if (Array.isArray(given) && Array.isArray(kept))
    return given.flatMap((item, at) => droppedFields(item, kept[at], `${path}.${at}`));
  if (!isRecord(given) || !isRecord(kept)) return [];
  return Object.entries(given).flatMap(([name, value]) => {
    if (Object.hasOwn(kept, name)) return droppedFields(value, kept[name], `${path}.${name}`);
    return value === undefined ? [] : [`${path}.${name}`];
  });
}
