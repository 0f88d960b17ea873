import { HttpError } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import type { Base } from '../../base/services.js';
import type { LangfuseOptions } from '../../base/settings.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';

const NEWEST = 20;
const TIMEOUT_MS = 8000;
const LARGEST_ANSWER_BYTES = 10 * 1024 * 1024;

interface Answer {
  status: number;
  /** Undefined when the answer is too large. */
  text: string | undefined;
}

export function traceHandlers({
  settings: { langfuse },
  stopping,
}: Base<'settings' | 'stopping'>): HandlersOf<'traces'> {
  return {
    async list({ params: { id } }) {
      // The protocol gives an empty list for a Langfuse that is absent or out of reach.
      const answer =
        langfuse && (await askForTraces(langfuse, id, stopping).catch(() => undefined));
      return { status: 200, body: answer ? pageIn(answer) : [] };
    },
  };
}

async function askForTraces(
  { host, publicKey, secretKey }: LangfuseOptions,
  workspaceId: string,
  stopping: AbortSignal,
): Promise<Answer> {
  const query = new URLSearchParams({
    tags: workspaceId,
    limit: `${NEWEST}`,
    orderBy: 'timestamp.desc',
  });
  const credentials = Buffer.from(`${publicKey}:${secretKey}`).toString('base64');
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const timer = setTimeout(end, TIMEOUT_MS);
  stopping.addEventListener('abort', end);
  try {
    const response = await fetch(
      `${host.replace(/\/+$/, '')}/api/public/traces?${query.toString()}`,
      {
        headers: { authorization: `Basic ${credentials}` },
        redirect: 'manual',
        signal: ended.signal,
      },
    );
    return { status: response.status, text: await limitedText(response) };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', end);
  }
}

async function limitedText({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > LARGEST_ANSWER_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** A refusal is not relayed: its text may quote the keys, and its 401 would read as the hub's. */
function pageIn({ status, text }: Answer): { data: Record<string, unknown>[] } {
  if (status !== 200) throw langfuseFailed(`status ${status}`, status === 429 || status >= 500);
  if (text === undefined) throw langfuseFailed('more than 10 MiB');
  const page = jsonIn(text);
  if (isRecord(page) && Array.isArray(page.data) && page.data.every(isRecord))
    return { ...page, data: page.data };
  throw langfuseFailed('something other than a list of traces');
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const langfuseFailed = (answer: string, retryable = false): HttpError =>
  new HttpError(502, {
    code: 'langfuse_failed',
    message: `Langfuse answered with ${answer}.`,
    hint: "Ask an admin to check Langfuse, and the hub's LANGFUSE_HOST and keys.",
    retryable,
  });
