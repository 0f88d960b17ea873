import type { IncomingMessage } from 'node:http';
import { forbidden } from '@ligand/server-kit/http';

const LOOPBACK = /^((.+\.)?localhost\.?|(::ffff:)?127(\.\d+){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/**
 * The protocol has no authentication, so web pages are kept out: those that say where they come
 * from, and those that reach a loopback port under a name of their own.
 */
export function refuseBrowsers({ headers }: IncomingMessage, isLocalOnly: boolean): void {
  if (headers.origin !== undefined) {
    throw forbidden('A memory plugin takes no requests from web pages.', 'Call it from a server.');
  }
  if (isLocalOnly && !isLoopback(headers.host?.replace(/:\d*$/, '') ?? '')) {
    throw forbidden(
      'This plugin listens on loopback, so the Host header must be localhost or a loopback address.',
      'Call it as localhost, or let it listen on another address.',
    );
  }
}
