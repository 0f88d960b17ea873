import { isRecord, jsonOrText } from '@ligand/std/json';
import * as z from 'zod';
import { respellBody } from '../route/check-request.js';
import type { Route, RouteMetadata } from '../route/define-route.js';
import { reasonOf } from '../route/describe-issues.js';
import type { MatchedRoute } from '../route/match-route.js';
import { decodeQuery } from '../route/query.js';
import { contentTypeOf, type Exchange } from './exchange.js';
import { fieldOf, issuesOf, misfit, note, type Finding, type Issue } from './finding.js';

type Sent = Exchange['request'];

/** Checks a request that the server accepted. */
export async function checkSent({ route, params }: MatchedRoute, sent: Sent): Promise<Finding[]> {
  const { pathParams, query } = route;
  return [
    ...(pathParams ? checkPart(route, 'params', pathParams, params) : []),
    ...(query ? checkPart(route, 'query', query, decodeQuery(query, searchOf(sent))) : []),
    ...(await checkBody(route, sent)),
  ];
}

function searchOf({ path, query }: Sent): URLSearchParams {
  const search = new URLSearchParams(/\?.*/s.exec(path)?.[0]);
  for (const [key, values] of Object.entries(query ?? {}))
    for (const value of [values].flat()) search.append(key, String(value));
  return search;
}

async function checkBody(route: Route, sent: Sent): Promise<Finding[]> {
  const { body: schema, contentType, metadata } = route;
  if (!(schema instanceof z.ZodType)) return [];
  if (contentType === 'multipart/form-data') {
    const form = await readForm(sent);
    if (!form) return [misfit('request.body', 'is not the text of a multipart form')];
    return checkPart(route, 'body', schema, form);
  }
  if (typeof sent.body === 'string' && metadata.rawBody) return [];
  const body = typeof sent.body === 'string' ? jsonOrText(sent.body || '{}') : sent.body;
  const respelled = respellBody(route, body ?? (schema instanceof z.ZodArray ? [] : {}));
  const blanks = dropBlanks(schema, respelled);
  return [...blanks, ...checkPart(route, 'body', schema, respelled)];
}

async function readForm(sent: Sent): Promise<Record<string, unknown[]> | undefined> {
  if (typeof sent.body !== 'string') return undefined;
  const message = new Response(sent.body, { headers: { 'content-type': contentTypeOf(sent) } });
  const form = await message.formData().catch(() => undefined);
  return form && Object.fromEntries([...form.keys()].map((key) => [key, form.getAll(key)]));
}

/** Molecule cannot tell null, or empty text, from a field that was left out. Changes `body`. */
function dropBlanks(schema: z.ZodType, body: unknown): Finding[] {
  return issuesOf(schema, body).flatMap((issue) => {
    const holder = issue.path.slice(0, -1).reduce(childOf, body);
    const key = issue.path.at(-1);
    if (key === undefined || !isRecord(holder)) return [];
    const value = childOf(holder, key);
    if (value !== null && (value !== '' || isWrongType(issue))) return [];
    Reflect.deleteProperty(holder, key);
    return [note(fieldOf('request.body', issue), 'is empty, and counts as left out')];
  });
}

function childOf(parent: unknown, key: PropertyKey): unknown {
  return typeof parent === 'object' && parent !== null ? Reflect.get(parent, key) : undefined;
}

function checkPart(route: Route, part: string, schema: z.ZodType, value: unknown): Finding[] {
  return issuesOf(schema, value).map((issue) => {
    const field = fieldOf(part, issue);
    const given = issue.path.reduce(childOf, value);
    return isLetThrough(route.metadata, field, issue, given)
      ? note(`request.${field}`, `${reasonOf(issue)}, but Molecule lets it through`)
      : misfit(`request.${field}`, reasonOf(issue));
  });
}

function isLetThrough(
  metadata: RouteMetadata,
  field: string,
  issue: Issue,
  given: unknown,
): boolean {
  if (given === undefined) return false;
  if (metadata.ignoredWhenInvalid?.includes(field)) return true;
  // An enum refuses a number and an unknown word with the same code.
  const isOtherType =
    issue.code === 'invalid_value' ? typeof given !== 'string' : isWrongType(issue);
  return !isOtherType && (metadata.onlyTypeChecked?.includes(field) ?? false);
}

const isWrongType = ({ code }: Issue): boolean => code === 'invalid_type';
