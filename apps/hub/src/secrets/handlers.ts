import { HttpError, notFound } from '@ligand/server-kit';
import type { HandlersOf, HubContext } from '../hub-context.js';
import { changeLiveWorkspace } from '../workspaces/change-live.js';
import { liveWorkspace } from '../workspaces/store.js';
import { MODEL_KEY, placeOf, removeSecret, secretsFor, setSecret, withoutValue } from './store.js';
import type { SecretRow } from './store.js';
import type { Vault } from './vault.js';

export function secretHandlers({ db, vault }: HubContext): HandlersOf<'secrets'> {
  const set: HandlersOf<'secrets'>['set'] = async ({ params: { id }, body: { key, value } }) => {
    await changeLiveWorkspace(db, id, (trx) => setSecret(trx, vault, id, key, value));
    return { status: 200, body: { status: 'saved', key } };
  };

  return {
    set,
    put: set,

    async list({ params: { id } }) {
      await liveWorkspace(db, id);
      return { status: 200, body: (await secretsFor(db, id)).map(withoutValue) };
    },

    async values({ params: { id }, http }) {
      http.header('cache-control', 'no-store');
      return { status: 200, body: openAll(vault, await secretsFor(db, id)) };
    },

    async remove({ params: { id, key } }) {
      if (await changeLiveWorkspace(db, id, (trx) => removeSecret(trx, id, key)))
        return { status: 200, body: { status: 'deleted', key } };
      throw notFound(
        'The workspace has no secret of its own with that key.',
        'Check the key. An admin deletes a global one in the settings.',
      );
    },

    async getModel({ params }) {
      const { model } = await liveWorkspace(db, params.id);
      return { status: 200, body: { model, source: model ? 'workspace_secrets' : 'default' } };
    },

    async setModel({ params: { id }, body: { model } }) {
      await changeLiveWorkspace(db, id, async (trx) => {
        if (model) await setSecret(trx, vault, id, MODEL_KEY, model);
        else await removeSecret(trx, id, MODEL_KEY);
      });
      return { status: 200, body: model ? { status: 'saved', model } : { status: 'cleared' } };
    },
  };
}

export function globalSecretHandlers({ db, vault }: HubContext): HandlersOf<'globalSecrets'> {
  type Global = HandlersOf<'globalSecrets'>;

  const list: Global['list'] = async () => ({
    status: 200,
    body: (await secretsFor(db, null)).map(withoutValue),
  });

  const set: Global['set'] = async ({ body: { key, value } }) => {
    await db.transaction().execute((trx) => setSecret(trx, vault, null, key, value));
    return { status: 200, body: { status: 'saved', key, scope: 'global' } };
  };

  const remove: Global['remove'] = async ({ params: { key } }) => {
    if (await removeSecret(db, null, key))
      return { status: 200, body: { status: 'deleted', key, scope: 'global' } };
    throw notFound('There is no global secret with that key.', 'List them to see their keys.');
  };

  return { list, set, put: set, remove, adminList: list, adminSet: set, adminRemove: remove };
}

/** All or none: an agent must not start on half of its secrets. */
function openAll(vault: Vault, rows: SecretRow[]): Record<string, string> {
  const opened = new Map<string, string>();
  const failed = new Map<string, HttpError>();
  for (const { workspace_id, key, sealed } of rows) {
    try {
      opened.set(key, vault.open(sealed, placeOf(workspace_id, key)));
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      failed.set(key, error);
    }
  }
  const [first] = failed.values();
  if (!first) return Object.fromEntries(opened);
  const { code, message, hint } = first;
  throw new HttpError(500, { code, message, hint, fields: { failed_keys: [...failed.keys()] } });
}
