import type { IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { serve } from './serve.js';

/** What the server does with one request. */
type Step =
  { status?: number; body?: unknown; headers?: Record<string, string> } | 'hang' | 'reset';

interface Received {
  url: string | undefined;
  headers: IncomingHttpHeaders;
  body: string;
}

export const id = '6f1c2a34-0000-4000-8000-00000000000a';

/** A real server for one test. It follows the steps in order, and repeats the last. */
export async function scriptedServer(...steps: Step[]) {
  const received: Received[] = [];
  const { baseUrl } = await serve(async (request, response) => {
    received.push({ url: request.url, headers: request.headers, body: await text(request) });
    const step = steps[received.length - 1] ?? steps.at(-1)!;
    if (step === 'hang') return;
    if (step === 'reset') return void request.socket.destroy();
    response.writeHead(step.status ?? 200, step.headers);
    response.end(typeof step.body === 'string' ? step.body : JSON.stringify(step.body));
  });
  return { baseUrl, received };
}
