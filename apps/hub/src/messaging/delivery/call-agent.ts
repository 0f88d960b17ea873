import { LigandError } from '@ligand/contracts';
import type { Dispatcher } from 'undici';

const MOST_REPLY_MIB = 10;

/** How a call to an agent ended. */
export type CallOutcome =
  | { readonly kind: 'answered'; readonly status: number; readonly bytes: Buffer }
  /** The agent began an answer that cannot be used. */
  | { readonly kind: 'garbled'; readonly status: number; readonly reason: string }
  /** No answer began. The agent may have the message. */
  | { readonly kind: 'busy'; readonly reason: string }
  /** Nothing was sent. */
  | { readonly kind: 'unreachable'; readonly error: LigandError };

/** Posts a message to an agent. It never rejects. */
export async function callAgent(
  dispatcher: Dispatcher,
  call: { url: string; headers: Record<string, string>; body: string; signal: AbortSignal },
): Promise<CallOutcome> {
  const { url, headers, body, signal } = call;
  if (!URL.canParse(url)) return { kind: 'unreachable', error: noUrl() };
  const { origin, pathname, search } = new URL(url);
  try {
    const response = await dispatcher.request({
      origin,
      path: pathname + search,
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body,
      signal,
    });
    return await readAnswer(response);
  } catch (error) {
    if (signal.aborted) return { kind: 'busy', reason: 'The agent did not answer in time.' };
    if (error instanceof LigandError) return { kind: 'unreachable', error };
    return { kind: 'busy', reason: 'The agent closed the connection without an answer.' };
  }
}

async function readAnswer({ statusCode, body }: Dispatcher.ResponseData): Promise<CallOutcome> {
  const garbled = (reason: string): CallOutcome => ({
    kind: 'garbled',
    status: statusCode,
    reason,
  });
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of body as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MOST_REPLY_MIB * 2 ** 20) {
        return garbled(`The agent's answer is larger than ${MOST_REPLY_MIB} MiB.`);
      }
      chunks.push(chunk);
    }
  } catch {
    return garbled("The agent's answer broke off.");
  }
  return { kind: 'answered', status: statusCode, bytes: Buffer.concat(chunks) };
}

const noUrl = (): LigandError =>
  new LigandError({
    code: 'agent_unreachable',
    message: 'The workspace has no URL.',
    hint: 'Its agent has to register one, or choose poll delivery.',
    retryable: true,
  });
