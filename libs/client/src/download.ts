import { LigandError, type Download, type DownloadOptions } from '@ligand/contracts';
import { Attempt } from './attempt.js';
import { openBody } from './exchange.js';
import { fileNameOf } from './file-name.js';
import type { ClientOptions } from './options.js';
import type { Call } from './prepare-call.js';
import type { WireResponse } from './transport/types.js';

/** Starts a download. The time-out holds for the headers, and then for each piece of the body. */
export async function download(
  options: ClientOptions,
  call: Call,
  { maxBytes = Infinity }: DownloadOptions,
): Promise<Download> {
  const attempt = new Attempt(options, call);
  try {
    const response = await openBody(attempt, call);
    const length = response.header('content-length');
    // The length of a compressed answer is not the file's.
    const size = length && !response.header('content-encoding') ? Number(length) : undefined;
    if (size !== undefined && size > maxBytes) throw tooLarge(call, maxBytes);
    const type = response.header('content-type') ?? 'application/octet-stream';
    const body = bodyStream(attempt, call, response, maxBytes);
    const bytes = async (): Promise<Uint8Array<ArrayBuffer>> => concat(await readAll(body));
    return {
      type,
      size,
      fileName: fileNameOf(response.header('content-disposition')),
      headers: response.headers(),
      body,
      bytes,
      blob: async () => new Blob([await bytes()], { type }),
    };
  } catch (error) {
    attempt.close();
    throw error;
  }
}

function bodyStream(
  attempt: Attempt,
  call: Call,
  response: WireResponse,
  maxBytes: number,
): ReadableStream<Uint8Array> {
  const chunks = response.chunks();
  let received = 0;
  return new ReadableStream({
    async pull(controller) {
      try {
        const chunk = await attempt.inTime(() => chunks.next());
        if (chunk.done) {
          attempt.release();
          controller.close();
          return;
        }
        received += chunk.value.length;
        if (received > maxBytes) throw tooLarge(call, maxBytes);
        controller.enqueue(chunk.value);
      } catch (error) {
        attempt.close();
        throw error;
      }
    },
    cancel: attempt.close,
  });
}

async function readAll(body: ReadableStream<Uint8Array>): Promise<Uint8Array[]> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read())
    chunks.push(next.value);
  return chunks;
}

function concat(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

function tooLarge(call: Call, maxBytes: number): LigandError {
  return new LigandError({
    code: 'too_large',
    message: `${call.label} answered with more than ${maxBytes} bytes.`,
    hint: 'Ask for a smaller file, or raise maxBytes.',
  });
}
