import { isIP, type LookupFunction } from 'node:net';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import type { Dispatcher } from 'undici';
import type { UrlGuard } from '../../base/network/url-guard.js';

/**
 * An HTTP client that connects only to addresses the guard has just passed, and follows no
 * redirect. A failure to connect, when nothing was sent, is a `LigandError`.
 */
export async function guardedDispatcher(urlGuard: UrlGuard): Promise<Dispatcher> {
  // Loaded here, as a hub whose agents all poll never needs it.
  const { Agent, buildConnector } = await import('undici');
  return new Agent({
    // The caller decides how long an agent may take.
    headersTimeout: 0,
    bodyTimeout: 0,
    connect(options, done) {
      urlGuard
        .addressesOf(`${options.protocol}//${options.host ?? options.hostname}`)
        .then((addresses) =>
          buildConnector({ lookup: pinnedTo(addresses), autoSelectFamily: true })(
            options,
            (error, socket) => (error ? done(unreachable(error), null) : done(null, socket)),
          ),
        )
        .catch((error: unknown) =>
          done(error instanceof LigandError ? error : unreachable(error), null),
        );
    },
  });
}

function pinnedTo(addresses: string[]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  // Node misses a connection's early failure if the look-up answers in the same tick.
  return (_hostname, _options, done) => void setImmediate(done, null, found);
}

function unreachable(cause: unknown): LigandError {
  // The code alone, where there is one: the message would show a peer the agent's address.
  const reason = (cause as NodeJS.ErrnoException).code ?? messageOf(cause);
  return new LigandError({
    code: 'agent_unreachable',
    message: `The hub could not connect to the agent (${reason}).`,
    hint: 'Check that the agent is running at the URL that it registered.',
    retryable: true,
  });
}
