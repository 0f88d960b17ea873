import type { Base } from '../../base/services.js';
import type { HandlersOf } from '../../team/access/handlers-of.js';
import { changeWorkspace } from '../../team/workspaces/change.js';
import { liveWorkspace } from '../../team/workspaces/store.js';
import { mergeConfig, readConfig } from './store.js';

export function configHandlers({ db }: Base<'db'>): HandlersOf<'config'> {
  return {
    async get({ params: { id } }) {
      await liveWorkspace(db, id);
      return { status: 200, body: { data: await readConfig(db, id) } };
    },

    async update({ params: { id }, body, caller }) {
      await changeWorkspace(db, id, (trx) => mergeConfig(trx, caller, id, body));
      return { status: 200, body: { status: 'updated' } };
    },
  };
}
