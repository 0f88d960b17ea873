import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Memory, MemoryWrite, SearchRequest } from '@ligand/contracts';
import { afterAll } from 'vitest';

type Respond = (request: IncomingMessage, response: ServerResponse) => Promise<unknown>;

async function useServer(respond: Respond): Promise<string> {
  const server = createServer((request, response) => void respond(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function reply(response: ServerResponse, status: number, body?: object | string): void {
  const isJson = typeof body === 'object';
  response.writeHead(status, { 'content-type': isJson ? 'application/json' : 'text/plain' });
  response.end(isJson ? JSON.stringify(body) : body);
}

export interface BarePlugin {
  url: string;
  rows: Memory[];
  /** While true, it drops every connection. */
  isDown: boolean;
}

/** The least that a plugin may be: no capabilities, ids of its own and errors in plain text. */
export async function useBarePlugin(): Promise<BarePlugin> {
  const plugin: BarePlugin = { url: '', rows: [], isDown: false };
  const known = new Set<string>();
  let count = 0;

  async function answer(request: IncomingMessage): Promise<[number, (object | string)?]> {
    const [, , resource, name = ''] = (request.url ?? '').split('/').map(decodeURIComponent);
    const created_at = new Date().toISOString();
    switch (`${request.method} ${resource}`) {
      case 'GET health':
        return [200, { status: 'ok', version: '0', capabilities: null }];
      case 'PUT namespaces':
        known.add(name);
        return [200, { name, kind: 'custom', created_at }];
      case 'DELETE namespaces':
        plugin.rows = plugin.rows.filter((row) => row.namespace !== name);
        return [known.delete(name) ? 204 : 404];
      case 'POST namespaces': {
        if (!known.has(name)) return [500, 'no such namespace'];
        const { content, kind, source } = (await json(request)) as MemoryWrite;
        const id = `row-${++count}`;
        plugin.rows.push({ id, namespace: name, content, kind, source, created_at });
        return [201, { id, namespace: name }];
      }
      case 'POST search': {
        const { namespaces, kinds, limit } = (await json(request)) as SearchRequest;
        const found = plugin.rows.filter(
          (row) =>
            namespaces.includes(row.namespace) && (kinds?.some((k) => k === row.kind) ?? true),
        );
        return [200, { memories: found.slice(0, limit) }];
      }
      case 'DELETE memories': {
        const index = plugin.rows.findIndex((row) => row.id === name);
        if (index < 0) return [404, 'no such row'];
        plugin.rows.splice(index, 1);
        return [204];
      }
      default:
        return [404, 'no such page'];
    }
  }

  plugin.url = await useServer(async (request, response) => {
    if (plugin.isDown) response.destroy();
    else reply(response, ...(await answer(request)));
  });
  return plugin;
}

export interface Embeddings {
  url: string;
  mode: 'works' | 'fails' | 'hangs' | 'is busy';
  /** Runs before it answers. */
  meanwhile?: () => Promise<unknown>;
  requests: { path?: string; authorization?: string; model: string; input: string[] }[];
}

/** An embeddings endpoint that knows two topics: animals and vehicles. */
export async function useEmbeddings(): Promise<Embeddings> {
  const endpoint: Embeddings = { url: '', mode: 'works', requests: [] };
  endpoint.url = await useServer(async (request, response) => {
    const body = (await json(request)) as { model: string; input: string[] };
    const { authorization } = request.headers;
    endpoint.requests.push({ ...body, authorization, path: request.url });
    const data = body.input.map((text, index) => ({
      index,
      embedding: [Number(/cat|kitten/.test(text)), Number(/car\b|truck/.test(text)), 0.1],
    }));
    await endpoint.meanwhile?.();
    if (body.input.includes('refused')) reply(response, 400, 'bad input');
    else if (endpoint.mode === 'works') reply(response, 200, { data });
    else if (endpoint.mode === 'is busy') reply(response, 429, 'slow down');
    else if (endpoint.mode === 'fails') reply(response, 401, `wrong key: ${authorization}`);
  });
  return endpoint;
}
