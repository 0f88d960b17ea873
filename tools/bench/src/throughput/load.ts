import { connect } from 'node:net';
import type { Route } from '@ligand/contracts';

/** Writes the next request of one connection. */
export type Requests = () => string;

export function requestText(route: Route, id: string, token: string, body?: unknown): string {
  const text = body === undefined ? '' : JSON.stringify(body);
  return [
    `${route.method} ${route.path.replace(':id', id)} HTTP/1.1`,
    'host: 127.0.0.1',
    `authorization: Bearer ${token}`,
    'content-type: application/json',
    `content-length: ${Buffer.byteLength(text)}`,
    '',
    text,
  ].join('\r\n');
}

/**
 * Keeps one request under way on each connection, and counts the answers. It writes to bare
 * sockets: an HTTP client costs more than the echo server does, and would make the hub look better.
 */
export async function load(url: string, connections: Requests[], seconds: number): Promise<number> {
  const until = performance.now() + seconds * 1000;
  const counts = await Promise.all(connections.map((next) => keepAsking(url, next, until)));
  return counts.reduce((sum, count) => sum + count, 0);
}

const TIMEOUT_MS = 20_000;

function keepAsking(url: string, next: Requests, until: number): Promise<number> {
  const { hostname: host, port } = new URL(url);
  const socket = connect({ host, port: Number(port), noDelay: true }).setEncoding('latin1');
  const fail = (reason: string): unknown => socket.destroy(new Error(reason));
  let answer = '';
  let answered = 0;
  return new Promise((resolve, reject) => {
    socket.on('error', reject).on('close', () => reject(new Error('The server hung up.')));
    socket.setTimeout(TIMEOUT_MS, () => fail('The server stopped answering.'));
    socket.on('data', (chunk: string) => {
      answer += chunk;
      const bodyAt = answer.indexOf('\r\n\r\n');
      if (bodyAt < 0) return;
      const length = /^content-length: (\d+)/im.exec(answer)?.[1];
      if (length === undefined) return fail(`An answer has no length: ${answer}`);
      if (answer.length < bodyAt + '\r\n\r\n'.length + Number(length)) return;
      if (!answer.startsWith('HTTP/1.1 2')) return fail(`A request was refused: ${answer}`);
      answer = '';
      answered++;
      if (performance.now() < until) return void socket.write(next());
      resolve(answered);
      socket.destroy();
    });
    socket.write(next());
  });
}
