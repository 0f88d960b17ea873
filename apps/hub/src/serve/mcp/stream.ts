import { platformContract } from '@ligand/contracts';
import { successMediaType } from '@ligand/contracts/routing';

const PING_EVERY_MS = 30_000;

/** Says where to send requests, then only keeps the connection alive until `ended`. */
export function endpointStream(workspaceId: string, ended: AbortSignal): Response {
  const { call, stream } = platformContract.mcp;
  const encoder = new TextEncoder();
  const cancelled = new AbortController();
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (text: string): void => controller.enqueue(encoder.encode(`${text}\n\n`));
      send(`event: endpoint\ndata: ${call.path.replace(':id', workspaceId)}`);
      const timer = setInterval(send, PING_EVERY_MS, ': ping');
      const close = (): void => {
        cancelled.abort();
        controller.close();
      };
      cancelled.signal.addEventListener('abort', () => clearInterval(timer));
      if (ended.aborted) close();
      else ended.addEventListener('abort', close, { signal: cancelled.signal });
    },
    cancel: () => cancelled.abort(),
  });
  return new Response(body, {
    headers: { 'content-type': successMediaType(stream), 'cache-control': 'no-cache' },
  });
}
