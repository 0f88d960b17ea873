import type { HandlersOf, HubContext } from '../hub-context.js';
import { changeWorkspace } from '../workspaces/change.js';
import { liveWorkspace } from '../workspaces/store.js';
import { mergeConfig, readConfig } from './store.js';

export function configHandlers({ db }: HubContext): HandlersOf<'config'> {
  return {
    async get({ params: { id } }) {
      await liveWorkspace(db, id);
      return { status: 200, body: { data: await readConfig(db, id) } };
    },

    async update({ params: { id }, body }) {
      await changeWorkspace(db, id, (trx) => mergeConfig(trx, id, body));
      return { status: 200, body: { status: 'updated' } };
    },
  };
}
