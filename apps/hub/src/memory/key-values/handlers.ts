import { badRequest, notFound } from '@ligand/server-kit';
import { checkName } from '../../base/database/names.js';
import { answerWithList } from '../../base/stream-list.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import type { KeyValueDeps } from './deps.js';
import { listEntries, readEntries, writeEntry } from './store.js';

const LONGEST_TTL_SECONDS = 100 * 365 * 86_400;

export function keyValueHandlers({ db }: KeyValueDeps): HandlersOf<'keyValues'> {
  return {
    async list({ params }) {
      await liveWorkspace(db, params.id);
      return answerWithList(await listEntries(db, params.id));
    },

    async get({ params }) {
      await liveWorkspace(db, params.id);
      const [entry] = await readEntries(db, params.id, [params.key]);
      if (entry) return { status: 200, body: entry };
      throw notFound('The workspace has no entry with that key.', 'It may have expired.');
    },

    async set({ params, body }) {
      checkName('key', body.key);
      if ((body.ttl_seconds ?? 0) > LONGEST_TTL_SECONDS)
        throw badRequest('ttl_seconds is over 100 years.', 'Leave it out to keep the entry.');
      await liveWorkspace(db, params.id);
      const version = await writeEntry(db, params.id, body);
      return { status: 200, body: { status: 'ok', key: body.key, version } };
    },

    async remove({ params }) {
      await db
        .deleteFrom('key_values')
        .where('workspace_id', '=', params.id)
        .where('key', '=', params.key)
        .execute();
      return { status: 200, body: { status: 'deleted' } };
    },
  };
}
