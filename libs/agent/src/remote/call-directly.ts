import { identityHeaders, NetworkError } from '@ligand/client';
import { LigandError, type A2aRequest } from '@ligand/contracts';

/** What the hub takes from a push agent. */
const MOST_REPLY_MIB = 10;
const MAY_HAVE_IT = 'The peer may have the message, so ask it before you send it again.';

interface DirectCall {
  url: string;
  body: A2aRequest;
  callerId: string;
  timeoutMs: number;
  signal: AbortSignal | undefined;
}

/**
 * Posts to a peer's own URL, with no credential. Undefined when the platform should be tried
 * instead. Another 4xx, a time-out and an unusable answer throw, as a second copy would not help.
 */
export async function callDirectly(
  { url, body, callerId, timeoutMs, signal }: DirectCall,
  send: typeof fetch = fetch,
): Promise<{ response: unknown } | undefined> {
  const timeout = AbortSignal.timeout(timeoutMs);
  const caller = identityHeaders({ baseUrl: url, workspaceId: callerId, origin: null });
  let answer: Response | undefined;
  try {
    answer = await send(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...caller },
      body: JSON.stringify(body),
      redirect: 'manual',
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    if (answer.ok) return { response: JSON.parse(await readCapped(answer)) };
    await answer.body?.cancel();
  } catch (cause) {
    signal?.throwIfAborted();
    if (timeout.aborted) {
      const message = `The peer did not answer within ${timeoutMs} ms.`;
      throw new NetworkError({ code: 'timeout', message, hint: MAY_HAVE_IT, cause });
    }
    if (cause instanceof LigandError) throw cause;
    if (answer?.ok) throw unusable('broke off, or is not JSON', cause);
  }
  if (!answer || answer.status < 400 || answer.status >= 500) return undefined;
  // The peer takes calls from its platform only, and has run nothing.
  if (answer.status === 401) return undefined;
  throw new LigandError({
    code: 'peer_refused',
    message: `The peer answered ${answer.status} to a direct call.`,
    hint: 'Check the message, or call it without `direct`.',
  });
}

async function readCapped({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > MOST_REPLY_MIB * 2 ** 20) throw unusable(`is larger than ${MOST_REPLY_MIB} MiB`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

const unusable = (what: string, cause?: unknown): LigandError =>
  new LigandError({
    code: 'agent_answer_unusable',
    message: `The peer's answer ${what}.`,
    hint: MAY_HAVE_IT,
    cause,
  });
