import type { IncomingMessage } from 'node:http';
import { decodeText } from '@ligand/std/text';
import { badRequest, tooLarge, type HttpError } from './http-error.js';
import { storableJson } from './storable-text.js';

/** Reads a request's body, and stops as soon as it is over the limit. */
export function readBytes(incoming: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const overLimit = (): HttpError =>
    tooLarge(
      `The request body is larger than ${maxBytes} bytes.`,
      'Send less at once, or send it as a file.',
    );
  const brokeOff = (): HttpError =>
    badRequest('The request broke off before its body ended.', 'Send it again.');
  const declared = Number(incoming.headers['content-length']);
  if (declared > maxBytes) return Promise.reject(overLimit());
  if (incoming.destroyed) return Promise.reject(brokeOff());
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    // Filled as the bytes come, since joining 50 MB at the end would hold up other requests.
    const whole = declared > 0 ? Buffer.allocUnsafe(declared) : undefined;
    let size = 0;
    const collect = (chunk: Buffer): void => {
      if (whole) chunk.copy(whole, size);
      else chunks.push(chunk);
      size += chunk.length;
      if (size <= maxBytes) return;
      incoming.off('data', collect);
      reject(overLimit());
    };
    incoming.on('data', collect);
    incoming.once('end', () => resolve(whole?.subarray(0, size) ?? Buffer.concat(chunks)));
    incoming.once('error', () => reject(brokeOff()));
  });
}

/** Parses a body as JSON, whatever its `Content-Type` says. An empty one is undefined. */
export function parseJsonBody(bytes: Uint8Array): unknown {
  return storableJson(parseExactJson(bytes));
}

/** The same, but its text may hold characters that a text column cannot. */
export function parseExactJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes, 'The request body');
  if (text.trim() === '') return undefined;
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the body, which may hold a secret.
    throw badRequest(
      'The request body is not valid JSON.',
      'Check its quotes, commas and brackets.',
    );
  }
}
