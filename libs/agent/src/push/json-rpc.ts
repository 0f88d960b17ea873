import type { IncomingMessage } from 'node:http';
import type { A2aRequest } from '@ligand/contracts';
import { a2aRequest } from '@ligand/contracts/internal/wire';
import { describeIssues } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';
import { decodeText } from '@ligand/std/text';

/** Well above the 1 MiB that a platform takes from a sender. */
const MOST_BODY_MIB = 4;

const ERROR_CODES = {
  parse: -32700,
  request: -32600,
  method: -32601,
  params: -32602,
  internal: -32603,
  noTask: -32001,
  notCancelable: -32002,
  noNotifications: -32003,
  unsupported: -32004,
} as const;

type CallId = A2aRequest['id'];

/** An HTTP answer with a JSON body. */
export interface Answer {
  readonly status: number;
  readonly body: object;
  readonly headers?: Record<string, string>;
}

/** JSON-RPC sends its errors under HTTP 200, so any other status is about the transport. */
export function rpcError(
  kind: keyof typeof ERROR_CODES,
  message: string,
  { id = null, status = 200 }: { id?: CallId; status?: number } = {},
): Answer {
  return { status, body: { jsonrpc: '2.0', id, error: { code: ERROR_CODES[kind], message } } };
}

export function rpcResult(id: CallId, result: object): Answer {
  return { status: 200, body: { jsonrpc: '2.0', id, result } };
}

/** The call in a request, or the answer that refuses it. */
export async function readCall(
  request: IncomingMessage,
): Promise<{ call: A2aRequest } | { refusal: Answer }> {
  const bytes = await readBody(request);
  if (!bytes) {
    const reason = `The request is larger than ${MOST_BODY_MIB} MiB.`;
    return { refusal: rpcError('request', reason, { status: 413 }) };
  }
  let body: unknown;
  try {
    body = JSON.parse(decodeText(bytes, 'The request'));
  } catch {
    return { refusal: rpcError('parse', 'The request is not JSON.') };
  }
  return checkCall(body);
}

function checkCall(body: unknown): { call: A2aRequest } | { refusal: Answer } {
  const { jsonrpc, method, id: givenId } = isRecord(body) ? body : {};
  const id = typeof givenId === 'string' || typeof givenId === 'number' ? givenId : null;
  const refuse = (kind: keyof typeof ERROR_CODES, reason: string): { refusal: Answer } => ({
    refusal: rpcError(kind, reason, { id }),
  });
  if (jsonrpc !== '2.0' || typeof method !== 'string' || id === null)
    return refuse('request', 'Send one JSON-RPC 2.0 call, with an id and a method.');
  const { data: call, error } = a2aRequest.safeParse(body);
  if (error) return refuse('params', describeIssues(error));
  return { call };
}

/** Undefined when it is too large. The rest is read and dropped, so that the refusal arrives. */
function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MOST_BODY_MIB * 2 ** 20) resolve(undefined);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', reject);
  });
}
