import { LAUNCHER_ON_PATH } from '@ligand/host-setup/internal';
import { gone } from '@ligand/server-kit';
import type { Base } from '../../base/services.js';
import { markFailuresSeen } from '../../messaging/tasks/seen.js';
import { sessionOf } from '../../team/access/caller.js';
import { endSessions, issueCode, redeemCode } from '../../team/access/console-passes.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { readAttention } from './attention.js';
import { listJobs, readJob } from './jobs.js';
import { readTeamActivity } from './team-activity.js';

export function consoleHandlers({ db, settings }: Base<'db' | 'settings'>): HandlersOf<'console'> {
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

    jobs: async ({ query }) => ({ status: 200, body: await listJobs(db, query) }),

    job: async ({ params }) => ({ status: 200, body: await readJob(db, params.task_id) }),

    attention: async () => ({ status: 200, body: await readAttention(db) }),

    async dismiss({ body }) {
      return { status: 200, body: { count: await markFailuresSeen(db, body.task_ids) } };
    },

    async activity({ query }) {
      return { status: 200, body: await readTeamActivity(db, query.workspace_id) };
    },
  };
}
