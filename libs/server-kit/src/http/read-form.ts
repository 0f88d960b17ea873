import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { Route } from '@ligand/contracts';
import { readFormFields } from '@ligand/contracts/routing';
import { badRequest } from './http-error.js';
import { storableText } from './storable-text.js';

const SLICE_BYTES = 2 ** 20;

type Part = readonly [name: string, value: string | File];

/** Parses a multipart body into the fields of its route. */
export async function parseForm(route: Route, bytes: Uint8Array, type = ''): Promise<unknown> {
  const parts = await readParts(bytes, type).catch(() => {
    throw badRequest(
      'The request body is not a whole multipart form.',
      'Send it as multipart/form-data, with its boundary in the Content-Type header.',
    );
  });
  return readFormFields(route, parts);
}

/** Other requests are served between slices. Node's own parser takes a large form in one go. */
export async function readParts(bytes: Uint8Array, contentType: string): Promise<Part[]> {
  const { Busboy } = await import('@fastify/busboy');
  const parser = new Busboy({
    headers: { 'content-type': contentType },
    preservePath: true,
    limits: { fieldSize: bytes.length },
    isPartAFile: (_name, _type, fileName) => fileName !== undefined,
  });
  const parts: (() => Part)[] = [];
  parser.on('field', (name, value) => parts.push(() => [name, storableText(value)]));
  parser.on('file', (name, stream, fileName, _encoding, type) => {
    const pieces: Blob[] = [];
    stream.on('data', (piece: Uint8Array<ArrayBuffer>) => pieces.push(new Blob([piece])));
    stream.on('error', (error) => parser.destroy(error));
    parts.push(() => [name, new File(pieces, storableText(unescaped(fileName)), { type })]);
  });
  await pipeline(slicesOf(bytes), parser);
  return parts.map((part) => part());
}

async function* slicesOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    if (start > 0) await setImmediate();
    yield bytes.subarray(start, start + SLICE_BYTES);
  }
}

/** A browser escapes these three characters in a file's name, and no others. */
const unescaped = (fileName: string): string =>
  fileName.replace(/%(0A|0D|22)/g, decodeURIComponent);
