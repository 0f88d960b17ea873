import { LAUNCHER_ON_PATH } from '@ligand/contracts/internal/joining';
import { gone } from '@ligand/server-kit';
import { sessionOf } from '../access/caller.js';
import type { HandlersOf, HubContext } from '../hub-context.js';
import { endSessions, issueCode, redeemCode } from './passes.js';

export function consoleHandlers({ db, settings }: HubContext): HandlersOf<'console'> {
  return {
    async createCode() {
      return { status: 201, body: await issueCode(db) };
    },

    async signIn({ body }) {
      const session = await redeemCode(db, body.code);
      if (session) return { status: 201, body: session };
      throw gone(
        'This sign-in link has been used, or has expired.',
        'Run `ligand console` for a new one.',
      );
    },

    async signOut({ caller }) {
      const id = sessionOf(caller);
      return { status: 200, body: { revoked: id ? await endSessions(db, id) : 0 } };
    },

    async signOutAll() {
      return { status: 200, body: { revoked: await endSessions(db) } };
    },

    launcher: () => ({ status: 200, body: { ...(settings.mcpLauncher ?? LAUNCHER_ON_PATH) } }),
  };
}
