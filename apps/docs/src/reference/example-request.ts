import { sampleValue } from '@ligand/client/internal';
import type { ListedRoute, Route } from '@ligand/contracts';
import { kebabCase } from '@ligand/std/text';
import { fenced } from '../page.js';
import { exampleBodies, exampleQueries, memoryExampleBodies } from './example-values.js';

export interface Example {
  readonly query?: Record<string, unknown>;
  readonly body?: unknown;
}

const written: Partial<Record<string, Partial<Record<string, unknown>>>> = {
  ...exampleBodies,
  v1: memoryExampleBodies,
};

/** A valid query and body: the written ones where there are any, and otherwise the required fields. */
export function exampleOf({ group, name, route: { query, body } }: ListedRoute): Example {
  return {
    query:
      exampleQueries[`${group}.${name}`] ??
      (query && (sampleValue(query, 'least') as Example['query'])),
    body:
      typeof body === 'object' ? (written[group]?.[name] ?? sampleValue(body, 'least')) : undefined,
  };
}

/** A shell command that calls the route on the server whose address is in the variable `server`. */
export function showExample(listed: ListedRoute, server: string): string {
  const { method, path, contentType, metadata } = listed.route;
  // curl does not speak WebSocket.
  if (metadata.transport === 'ws') {
    const words = [kebabCase(listed.group), kebabCase(listed.name), ...(path.match(/:\w+/g) ?? [])];
    return fenced(
      'sh',
      `ligand api ${words.join(' ').replace(/:\w+/g, (name) => `"${variable(name)}"`)}`,
    );
  }
  const { query = {}, body } = exampleOf(listed);
  const search = new URLSearchParams(
    Object.entries(query).map(([key, value]): [string, string] => [key, String(value)]),
  ).toString();
  const address = `$${server}${path.replace(/:\w+/g, variable)}${search && `?${search}`}`;
  const token = tokenFor(listed.route);
  const lines = [
    `curl ${method === 'GET' ? '' : `-X ${method} `}"${address}"`,
    token && `-H "Authorization: Bearer $${token}"`,
    ...(contentType ? ['-F files=@report.pdf'] : jsonFlags(body)),
    metadata.transport === 'sse' && '--no-buffer',
    metadata.transport === 'binary' && '--output download',
  ];
  return fenced('sh', lines.filter(Boolean).join(' \\\n  '));
}

const variable = (parameter: string): string =>
  `$${kebabCase(parameter.slice(1).replace(/^path$/, 'filePath'))
    .replaceAll('-', '_')
    .toUpperCase()}`;

function tokenFor({ metadata: { hubAuth } }: Route): string | undefined {
  if (hubAuth === 'none') return undefined;
  return hubAuth === 'admin' ? 'ADMIN_TOKEN' : 'TOKEN';
}

function jsonFlags(body: unknown): string[] {
  if (body === undefined) return [];
  const json = JSON.stringify(body).replaceAll("'", String.raw`'\''`);
  return ["-H 'Content-Type: application/json'", `-d '${json}'`];
}
