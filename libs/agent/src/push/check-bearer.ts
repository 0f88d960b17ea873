import { createHash, timingSafeEqual } from 'node:crypto';
import { rpcError, type Answer } from './json-rpc.js';

/** Digests have one length, so the comparison does not give away the secret's. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The answer that turns a caller away, or undefined for the platform. */
export function refusalOfBearer(
  authorization: string | undefined,
  secret: string | undefined,
): Answer | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
  if (bearer && secret && timingSafeEqual(digest(bearer), digest(secret))) return undefined;
  // It may be the platform, which keeps a queued message after a 503 and gives it up after a 401.
  if (bearer && !secret)
    return rpcError('internal', 'The agent has not registered yet.', { status: 503 });
  const reason = 'This agent takes messages only through its platform.';
  return {
    ...rpcError('request', reason, { status: 401 }),
    headers: { 'www-authenticate': 'Bearer' },
  };
}
