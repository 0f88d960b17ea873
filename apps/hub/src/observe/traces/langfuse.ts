import { HttpError } from '@ligand/server-kit';
import { isRecord, jsonOrText } from '@ligand/std/json';
import { outboundFetch, readBody } from '../../base/network/outbound.js';
import type { LangfuseOptions } from '../../base/settings.js';

const NEWEST = '20';
const TIMEOUT_MS = 8000;
const LARGEST_ANSWER_BYTES = 10 * 1024 * 1024;
/** How a server says that it does not have a route, or has it no longer. */
const RETIRED = new Set([400, 404, 405, 410, 501]);

type Row = Record<string, unknown>;

interface Answer {
  status: number;
  /** Undefined when the answer is too large. */
  body: Buffer | undefined;
}

/** The traces that are tagged with a workspace's id, or undefined if Langfuse is out of reach. */
export async function newestTraces(
  langfuse: LangfuseOptions,
  tag: string,
  stopping: AbortSignal,
): Promise<{ data: Row[] } | undefined> {
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const timer = setTimeout(end, TIMEOUT_MS);
  stopping.addEventListener('abort', end);
  const ask = (path: string, query: Record<string, string>): Promise<Answer | undefined> =>
    get(langfuse, path, query, ended.signal).catch(() => undefined);
  try {
    const traces = await ask('traces', { tags: tag, limit: NEWEST, orderBy: 'timestamp.desc' });
    if (!traces || !RETIRED.has(traces.status)) return traces && pageIn(traces);
    // Langfuse 4 has only observations, newest first. The root of each trace stands for it.
    const roots = await ask('v2/observations', {
      fields: 'core,basic,io,metadata,metrics,trace_context',
      limit: NEWEST,
      filter: JSON.stringify([
        { type: 'arrayOptions', column: 'traceTags', operator: 'any of', value: [tag] },
        { type: 'boolean', column: 'isRootObservation', operator: '=', value: true },
      ]),
    });
    if (!roots) return undefined;
    const page = pageIn(roots);
    return { ...page, data: asTraces(page.data) };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', end);
  }
}

async function get(
  { host, publicKey, secretKey }: LangfuseOptions,
  path: string,
  query: Record<string, string>,
  signal: AbortSignal,
): Promise<Answer> {
  const url = `${host.replace(/\/+$/, '')}/api/public/${path}?${String(new URLSearchParams(query))}`;
  const credentials = Buffer.from(`${publicKey}:${secretKey}`).toString('base64');
  const headers = { authorization: `Basic ${credentials}` };
  const response = await outboundFetch(url, { headers, signal });
  return { status: response.status, body: await readBody(response, LARGEST_ANSWER_BYTES) };
}

/** Gives root observations the fields that readers of traces know. A trace may have several. */
function asTraces(roots: Row[]): Row[] {
  const traces = roots.map((root) => ({
    ...root,
    id: root.traceId ?? root.id,
    name: root.traceName || root.name,
    timestamp: root.startTime,
    // Observations carry these as JSON text.
    input: typeof root.input === 'string' ? jsonOrText(root.input) : root.input,
    output: typeof root.output === 'string' ? jsonOrText(root.output) : root.output,
  }));
  return [...new Map(traces.map((trace) => [trace.id, trace])).values()];
}

/** A refusal is not relayed: its text may quote the keys, and its 401 would read as the hub's. */
function pageIn({ status, body }: Answer): { data: Row[] } {
  if (status !== 200) throw langfuseFailed(`status ${status}`, status === 429 || status >= 500);
  if (!body) throw langfuseFailed('more than 10 MiB');
  const page = jsonOrText(body.toString());
  if (isRecord(page) && Array.isArray(page.data) && page.data.every(isRecord))
    return { ...page, data: page.data };
  throw langfuseFailed('something other than a list of traces');
}

const langfuseFailed = (answer: string, retryable = false): HttpError =>
  new HttpError(502, {
    code: 'langfuse_failed',
    message: `Langfuse answered with ${answer}.`,
    hint: "Ask an admin to check Langfuse, and the hub's LANGFUSE_HOST and keys.",
    retryable,
  });
