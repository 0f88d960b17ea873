import { isRecord } from '@ligand/std/json';
import { cutToBytes } from '@ligand/std/text';
import type { Logger } from '../../base/logger.js';
import { outboundFetch } from '../../base/network/outbound.js';
import type { EmbeddingsOptions } from '../../base/settings.js';

const USUAL_TIMEOUT_MS = 5000;
/** After a time-out the endpoint is left alone, so that not every request waits for it. */
const REST_MS = 30_000;
const LONGEST_REST_MS = 300_000;
/** No text of this size exceeds the 8,192 tokens of the common models. */
const MOST_INPUT_BYTES = 8000;

export interface Embedder {
  readonly model: string;
  /** How many calls have given no vectors. */
  readonly misses: number;
  /** One vector for each text, or none at all. It never rejects. */
  embed(texts: string[]): Promise<number[][]>;
}

/** A client of an OpenAI-compatible embeddings endpoint. */
export function createEmbedder(options: EmbeddingsOptions, logger: Logger): Embedder {
  const { model, apiKey, timeoutMs = USUAL_TIMEOUT_MS } = options;
  const url = new URL(options.url);
  url.pathname = url.pathname.replace(/(\/embeddings)?\/*$/, '/embeddings');
  let restUntil = 0;
  let isFailing = false;

  /** The reason is ours: the endpoint's own words may quote the key or the text. */
  function fail(reason: string): [] {
    if (!isFailing)
      logger.error(`The embeddings endpoint ${reason}. Memories are searched by text`);
    isFailing = true;
    return [];
  }

  async function embed(texts: string[]): Promise<number[][]> {
    if (Date.now() < restUntil) return [];
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const response = await outboundFetch(url, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          ...(apiKey && { authorization: `Bearer ${apiKey}` }),
        },
        body: JSON.stringify({
          model,
          input: texts.map((text) => cutToBytes(text, MOST_INPUT_BYTES)),
        }),
        signal,
      });
      const text = await response.text();
      if (response.status === 429) restUntil = Date.now() + askedRestMs(response.headers);
      if (!response.ok) return fail(`answered ${response.status}`);
      const vectors = readVectors(JSON.parse(text));
      if (vectors.length !== texts.length) return fail('did not give a vector for each text');
      isFailing = false;
      return vectors;
    } catch (error) {
      if (error instanceof SyntaxError) return fail('did not answer with JSON');
      if (!signal.aborted) return fail('cannot be reached');
      restUntil = Date.now() + REST_MS;
      return fail(`did not answer within ${timeoutMs} ms`);
    }
  }

  const embedder = {
    model,
    misses: 0,
    async embed(texts: string[]) {
      const vectors = await embed(texts);
      if (vectors.length === 0) embedder.misses++;
      return vectors;
    },
  };
  return embedder;
}

const askedRestMs = (headers: Headers): number =>
  Math.min(Number(headers.get('retry-after')) * 1000 || 0, LONGEST_REST_MS);

function readVectors(body: unknown): number[][] {
  if (!isRecord(body) || !Array.isArray(body.data)) return [];
  return body.data
    .filter(isRecord)
    .sort((a, b) => Number(a.index ?? 0) - Number(b.index ?? 0))
    .map((item) => item.embedding)
    .filter(isVector);
}

const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every(Number.isFinite) && value.some((part) => part !== 0);
