import { fillPath } from '@ligand/client/internal';
import { memoryContract, type MemoryContract } from '@ligand/contracts';
import { memoryWire } from '@ligand/contracts/internal/memory';
import { describeIssues, responseSchema, uuid } from '@ligand/contracts/routing';
import * as z from 'zod';

export type OperationId = keyof MemoryContract['v1'];

/** A request that is sent as it is, however wrong. A string body is not encoded. */
export interface RawRequest {
  readonly params?: Readonly<Record<string, string>>;
  readonly body?: unknown;
}

export interface Reply {
  readonly status: number;
  readonly body: unknown;
}

/** Sends one request. It does not use the client, which would refuse or mend what is wrong. */
export async function exchange(
  baseUrl: string,
  operation: OperationId,
  { params, body }: RawRequest,
  timeoutMs: number,
): Promise<Reply> {
  const { method, path } = memoryContract.v1[operation];
  const response = await fetch(baseUrl + fillPath(path, params), {
    method,
    headers: body === undefined ? {} : { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
    redirect: 'manual',
    signal: AbortSignal.timeout(timeoutMs),
  });
  const text = await response.text();
  try {
    return { status: response.status, body: JSON.parse(text) };
  } catch {
    return { status: response.status, body: text };
  }
}

const { healthResponse, memory, memoryErrorBody, memoryWriteResponse, namespace, searchResponse } =
  memoryWire;

const exactError = memoryErrorBody.extend({ code: memoryWire.memoryErrorCode });
const exactMemory = memory.extend({
  id: uuid,
  kind: memoryWire.memoryKind,
  source: memoryWire.memorySource,
});

/** A client reads any id and any enum value. The published schemas do not allow them. */
const EXACT = new Map<unknown, z.ZodType>([
  [healthResponse, healthResponse.extend({ capabilities: z.array(memoryWire.memoryCapability) })],
  [namespace, namespace.extend({ kind: memoryWire.namespaceKind })],
  [memoryWriteResponse, memoryWriteResponse.extend({ id: uuid })],
  [searchResponse, searchResponse.extend({ memories: z.array(exactMemory) })],
]);

/** How a reply departs from the published schemas, if it does. */
export function misfitOf(operation: OperationId, { status, body }: Reply): string | undefined {
  const schema =
    status >= 400 ? exactError : EXACT.get(responseSchema(memoryContract.v1[operation], status));
  const error = schema?.safeParse(body).error;
  return error && `${operation} ${status}: ${describeIssues(error, 'body')}`;
}
