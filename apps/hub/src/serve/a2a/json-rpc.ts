import { formatSSEEvent, SSE_HEADERS } from '@a2a-js/sdk';
import { isV1JsonRpcMethod } from '@a2a-js/sdk/compat/v0_3';
import { LegacyJsonRpcTransportHandler } from '@a2a-js/sdk/compat/v0_3/server';
import { A2A_ERROR_CODE, A2AError, toJsonRpcError } from '@a2a-js/sdk/errors';
import { JsonRpcTransportHandler, ServerCallContext } from '@a2a-js/sdk/server';
import { LigandError } from '@ligand/contracts';
import { jsonResponse, toHttpError } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { MemberAgent, type MemberCall } from './member-agent.js';

const PING_EVERY_MS = 15_000;
/** JSON-RPC's code for a server's own refusals, such as a pause or a used-up budget. */
const REFUSED = -32000;
const CODES: Partial<Record<string, number>> = {
  not_found: A2A_ERROR_CODE.TASK_NOT_FOUND,
  invalid_request: A2A_ERROR_CODE.INVALID_PARAMS,
  task_ended: A2A_ERROR_CODE.UNSUPPORTED_OPERATION,
  task_not_waiting: A2A_ERROR_CODE.UNSUPPORTED_OPERATION,
  server_error: A2A_ERROR_CODE.INTERNAL_ERROR,
};

interface RpcCall {
  readonly jsonrpc?: string;
  readonly id?: string | number | null;
  readonly method?: string;
  readonly params?: unknown;
}

/** Answers a call with the SDK's handler for the version that its method belongs to. */
export async function answerCall(
  call: RpcCall,
  version: string | undefined,
  member: MemberCall,
): Promise<Response> {
  const failure = (error: object): object => ({ jsonrpc: '2.0', id: call.id ?? null, error });
  const refuse = (code: number, message: string): Response =>
    jsonResponse(200, failure({ code, message }));
  if (call.jsonrpc !== '2.0' || !call.method)
    return refuse(A2A_ERROR_CODE.INVALID_REQUEST, 'Send one JSON-RPC 2.0 call, with a method.');
  if (version && !/^(1\.0|0\.3)(\.\d+)?$/.test(version))
    return refuse(A2A_ERROR_CODE.VERSION_NOT_SUPPORTED, 'The hub speaks A2A 1.0 and 0.3.');

  // The SDK would tell the caller the text of any exception, so the first is kept from it.
  let thrown: { error: unknown } | undefined;
  const agent = noting(new MemberAgent(member), (error) => (thrown ??= { error }));
  const context = new ServerCallContext({ requestedVersion: version });
  const answer = isV1JsonRpcMethod(call.method)
    ? await new JsonRpcTransportHandler(agent).handle({ ...call }, context)
    : await new LegacyJsonRpcTransportHandler(agent).handle(blockingByDefault(call), context);
  const explain = (error: unknown): object => failure(rpcErrorOf(member, error));

  if (Symbol.asyncIterator in answer) return stream(answer, explain);
  if (thrown) return jsonResponse(200, explain(thrown.error));
  const code = isRecord(answer) && isRecord(answer.error) ? answer.error.code : undefined;
  // The SDK met a field of the wrong type before it could call the agent.
  if (code === A2A_ERROR_CODE.INTERNAL_ERROR)
    return refuse(A2A_ERROR_CODE.INVALID_PARAMS, `The params do not fit ${call.method}.`);
  return jsonResponse(200, answer);
}

/** The agent, telling `note` of each rejection. */
function noting(agent: MemberAgent, note: (error: unknown) => void): MemberAgent {
  return new Proxy(agent, {
    get:
      (_agent, name: keyof MemberAgent) =>
      (request: never): unknown => {
        const result = agent[name](request);
        if (result instanceof Promise) result.catch(note);
        return result;
      },
  });
}

/** Servers of 0.3 wait unless told not to. The SDK's translation assumes the opposite. */
function blockingByDefault(call: RpcCall): Record<string, unknown> {
  const { params } = call;
  if (!isRecord(params) || !isRecord(params.configuration)) return { ...call };
  return {
    ...call,
    params: { ...params, configuration: { blocking: true, ...params.configuration } },
  };
}

function rpcErrorOf({ hub }: MemberCall, thrown: unknown): object {
  if (thrown instanceof A2AError) return toJsonRpcError(thrown);
  const { code, message, hint } = thrown instanceof LigandError ? thrown : toHttpError(thrown);
  if (code === 'server_error') hub.logger.error('An A2A call failed', thrown);
  return { code: CODES[code] ?? REFUSED, message: `${message} ${hint} (${code})` };
}

/** A call that fails before its first event is answered in plain JSON, as the SDK's server does. */
async function stream(
  events: AsyncGenerator<unknown, void>,
  explain: (error: unknown) => object,
): Promise<Response> {
  let first: IteratorResult<unknown, void> | undefined;
  try {
    first = await events.next();
  } catch (error) {
    return jsonResponse(200, explain(error));
  }
  const encoder = new TextEncoder();
  let ping: NodeJS.Timeout | undefined;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      ping = setInterval(
        () => controller.enqueue(encoder.encode(': ping\n\n')),
        PING_EVERY_MS,
      ).unref();
    },
    async pull(controller) {
      const next =
        first ??
        (await events.next().catch((error: unknown) => ({ value: explain(error), done: false })));
      first = undefined;
      if (next.done) {
        clearInterval(ping);
        controller.close();
      } else controller.enqueue(encoder.encode(formatSSEEvent(next.value)));
    },
    cancel: () => clearInterval(ping),
  });
  return new Response(body, { headers: SSE_HEADERS });
}
