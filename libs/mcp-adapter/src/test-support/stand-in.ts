import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { platformContract } from '@ligand/contracts';
import { checkRequest, decodeQuery, matchRoute } from '@ligand/contracts/routing';
import { messageOf } from '@ligand/std/errors';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { onTestFinished } from 'vitest';
import { createOperatorServer } from '../operator/create-operator-server.js';
import type { ToolSelection } from '../operator/select-tools.js';

export const TOKEN = 'admin-token-of-the-stand-in';
export const ID = '0b9f7c1e-52aa-4c0d-9e11-3f6a8d2b7c44';
/** What a request that fits the contract is answered, unless a test says otherwise. */
const FITS = { status: 418, body: { error: 'it fits' } };

interface Answer {
  status: number;
  body: unknown;
}

interface Seen {
  line: string;
  body: unknown;
}

async function check(request: IncomingMessage): Promise<Seen> {
  const { pathname, searchParams } = new URL(request.url!, 'http://stand-in');
  const { route, params } = matchRoute(platformContract, request.method!, pathname)!;
  const body = request.headers['content-type'] ? await json(request) : undefined;
  if (request.headers.authorization !== `Bearer ${TOKEN}`) throw new Error('no admin token');
  checkRequest(route, {
    params,
    query: route.query && decodeQuery(route.query, searchParams),
    body,
  });
  return { line: `${request.method} ${request.url}`, body };
}

/** An MCP client of the operator tools, over a platform that takes only what the contract allows. */
export async function operateStandIn(
  answers: Answer | ((line: string) => Answer) = FITS,
  selection: ToolSelection = {},
) {
  const seen: Seen[] = [];
  const platform = createServer((request, response) => {
    check(request).then(
      (checked) => {
        seen.push(checked);
        const answer = typeof answers === 'function' ? answers(checked.line) : answers;
        response.writeHead(answer.status, { 'retry-after': '0' }).end(JSON.stringify(answer.body));
      },
      (error: unknown) => response.writeHead(400).end(messageOf(error)),
    );
  });
  await once(platform.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(platform.address() as AddressInfo).port}`;

  const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
  await createOperatorServer({ access: { url, token: TOKEN }, ...selection }).connect(serverSide);
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(clientSide);
  onTestFinished(async () => {
    await client.close();
    platform.close().closeAllConnections();
  });

  async function call(name: string, args: Record<string, unknown> = {}) {
    const { content, isError } = await client.callTool({ name, arguments: args });
    return { text: (content as { text: string }[])[0]!.text, isError };
  }
  return { client, call, seen };
}
