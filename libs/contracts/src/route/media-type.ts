import type { Route, Transport } from './define-route.js';

const USUAL_TYPES: Readonly<Record<Transport, string>> = {
  json: 'application/json',
  text: 'text/plain',
  binary: 'application/octet-stream',
  sse: 'text/event-stream',
  ws: 'application/json',
};

/** The media type of a route's success, or of a frame on its WebSocket. */
export function successMediaType({ metadata }: Route): string {
  return metadata.responseType ?? USUAL_TYPES[metadata.transport];
}
