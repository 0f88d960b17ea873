import type { Logger } from '@ligand/agent';
import { ApiError } from '@ligand/client';
import type { PlatformApi } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { pause } from '@ligand/std/time';
import { Shells, type ShellPlace } from './shells.js';

const RETRY_MS = 2000;

interface Offer extends ShellPlace {
  /** Not the member's own token, with which its agent could pose as the shell. */
  readonly admin: PlatformApi;
  readonly id: string;
  readonly name: string;
  readonly logger: Logger;
  readonly signal: AbortSignal;
}

/** Starts a shell in a member's folder whenever the hub asks, until aborted or refused for good. */
export async function offerTerminal(offer: Offer): Promise<void> {
  const { admin, id, name, logger, signal } = offer;
  while (!signal.aborted) {
    const socket = admin.terminal.offer({ params: { id }, signal, reconnect: false, retries: 0 });
    const shells = new Shells(offer, (report) => {
      try {
        socket.send(JSON.stringify(report));
      } catch {
        // The socket has closed, which ends the shells below.
      }
    });
    try {
      for await (const command of socket) {
        if (command.type === 'open') logger.info(`An admin opened a terminal for ${name}.`);
        shells.obey(command);
      }
    } catch (error) {
      if (error instanceof ApiError && [401, 403, 404, 501].includes(error.status)) {
        logger.warn(`${name} has no terminal: ${messageOf(error)}`);
        return;
      }
    } finally {
      shells.closeAll();
    }
    await pause(RETRY_MS, signal).catch(() => undefined);
  }
}
