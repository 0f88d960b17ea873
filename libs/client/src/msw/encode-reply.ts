import type { Route } from '@ligand/contracts';
import { successMediaType } from '@ligand/contracts/routing';
import { byteLength } from '@ligand/std/text';
import type { Reply } from './decide-reply.js';

/** A reply as HTTP. */
export function encodeReply(route: Route, { status, body, headers }: Reply): Response {
  const respond = (content: BodyInit, usual: Record<string, string>): Response => {
    const merged = new Headers(usual);
    // Without a length, an answer on a connection that is kept alive would never end.
    if (typeof content === 'string') merged.set('content-length', String(byteLength(content)));
    for (const [name, value] of Object.entries(headers ?? {})) merged.set(name, value);
    return new Response(content, { status, headers: merged });
  };
  if (body === undefined) return new Response(null, { status, headers });
  if (status >= 300) return respond(JSON.stringify(body), { 'content-type': 'application/json' });

  const typed = { 'content-type': successMediaType(route) };
  switch (route.metadata.transport) {
    case 'binary':
      return respond(body as Blob, { ...typed, ...fileHeaders(body as Blob) });
    case 'sse':
      return respond(eventStream(body), typed);
    case 'text':
      return respond(body as string, typed);
    default:
      return respond(JSON.stringify(body), typed);
  }
}

/** The events of a reply, whichever kind of list holds them. */
export async function* eventsOf(body: unknown): AsyncGenerator {
  yield* body as AsyncIterable<unknown>;
}

/** An event as it travels. Text is sent as it is. */
export const eventText = (event: unknown): string =>
  typeof event === 'string' ? event : JSON.stringify(event);

function fileHeaders(file: Blob): Record<string, string> {
  return {
    'content-length': String(file.size),
    ...(file.type && { 'content-type': file.type }),
    ...(file instanceof File && {
      'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(file.name)}`,
    }),
  };
}

/** It stays open after its last event, as a server's does: a client would connect again otherwise. */
function eventStream(body: unknown): ReadableStream<Uint8Array> {
  const events = eventsOf(body);
  const encoder = new TextEncoder();
  return new ReadableStream({
    start: (stream) => stream.enqueue(encoder.encode(': ping\n\n')),
    async pull(stream) {
      const next = await events.next();
      if (next.done) return;
      const lines = eventText(next.value).split(/\r\n?|\n/);
      stream.enqueue(encoder.encode(`${lines.map((line) => `data: ${line}\n`).join('')}\n`));
    },
    cancel: () => void events.return(undefined),
  });
}
