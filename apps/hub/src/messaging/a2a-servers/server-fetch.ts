import { LigandError } from '@ligand/contracts';
import { HttpError } from '@ligand/server-kit';
import type { Dispatcher } from 'undici';
import { readBody } from '../../base/network/outbound.js';
import { authenticate, describeCredential, type Authentication } from './endpoint.js';

const MOST_ANSWER_MIB = 10;
const BUSY_STATUSES = new Set([429, 502, 503, 504]);

/**
 * The `fetch` that the SDK calls a server with. It throws a `LigandError` when nothing was sent, and
 * an `HttpError` with the server's status for an answer that is not the protocol's to read.
 */
export function serverFetch(
  dispatcher: Dispatcher,
  how: Authentication,
  credential: string | undefined,
): typeof fetch {
  return async (input, init) => {
    const url = new URL(input instanceof Request ? input.url : input);
    const headers = new Headers(init?.headers);
    if (credential) {
      if (how.in !== 'basic' && !/^[ -~]+$/.test(credential)) throw unsendable();
      authenticate({ url, headers }, how, credential);
    }
    const options = { ...init, headers, redirect: 'manual', dispatcher };
    const response = await fetch(url, options as RequestInit).catch((error: unknown) => {
      throw error instanceof Error && error.cause instanceof LigandError ? error.cause : error;
    });
    const { status } = response;
    const body = await readBody(response, MOST_ANSWER_MIB * 2 ** 20);
    if (status === 401 || status === 403) throw refused(status, how, credential);
    if (BUSY_STATUSES.has(status)) throw busy(status);
    if (status >= 300 && status < 400) throw redirected();
    if (!body) throw tooLarge();
    return new Response(body.length > 0 ? new Uint8Array(body) : null, response);
  };
}

const unsendable = (): HttpError =>
  new HttpError(401, {
    code: 'credential_refused',
    message: 'The credential holds a line break or a character outside ASCII.',
    hint: 'Give the token alone.',
  });

const refused = (status: number, how: Authentication, credential?: string): HttpError =>
  new HttpError(status, {
    code: 'credential_refused',
    message: credential
      ? `The A2A server refused the credential (${status}).`
      : `The A2A server needs a credential (${status}).`,
    hint: `Join it with ${describeCredential(how)}.`,
  });

const busy = (status: number): HttpError =>
  new HttpError(status, {
    code: 'agent_busy',
    message: `The A2A server answered ${status}.`,
    hint: 'Try again later.',
    retryable: true,
  });

const redirected = (): HttpError =>
  new HttpError(500, {
    code: 'agent_answer_unusable',
    message: 'The A2A server answered with a redirect, which the hub does not follow.',
    hint: 'Join it by its final address, with https if it uses that.',
  });

const tooLarge = (): HttpError =>
  new HttpError(500, {
    code: 'agent_answer_unusable',
    message: `The A2A server's answer is larger than ${MOST_ANSWER_MIB} MiB.`,
    hint: 'Have it give large files by URL.',
  });
