import type { PlatformContract, RouteRequest } from '@ligand/contracts';
import { HttpError, notFound } from '@ligand/server-kit';
import type { HandlersOf } from '../access/handlers-of.js';
import { guardDelete, guardWrite, type Actor } from '../access/protections.js';
import { changeWorkspace } from '../workspaces/change.js';
import { liveWorkspace } from '../workspaces/store.js';
import type { SecretDeps } from './deps.js';
import {
  MODEL_KEY,
  placeOf,
  removeSecret,
  secretsFor,
  setSecret,
  withoutValue,
  type SecretRow,
} from './store.js';
import type { Vault } from './vault.js';

type Setting = RouteRequest<PlatformContract['secrets']['set']>;

export function secretHandlers({ db, vault }: SecretDeps): HandlersOf<'secrets'> {
  const write = (actor: Actor, id: string, key: string, value: string): Promise<void> =>
    changeWorkspace(db, id, async (trx) => {
      await setSecret(trx, vault, id, key, value);
      await guardWrite(trx, actor, { workspaceId: id, kind: 'secret', names: [key] });
    });
  const erase = (actor: Actor, id: string, key: string): Promise<boolean> =>
    changeWorkspace(db, id, async (trx) => {
      await guardDelete(trx, actor, { workspaceId: id, kind: 'secret', names: [key] });
      return removeSecret(trx, id, key);
    });
  const set = async ({ params, body: { key, value }, caller }: Setting & { caller: Actor }) => {
    await write(caller, params.id, key, value);
    return { status: 200, body: { status: 'saved', key } } as const;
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

    async remove({ params: { id, key }, caller }) {
      if (await erase(caller, id, key)) return { status: 200, body: { status: 'deleted', key } };
      throw notFound(
        'The workspace has no secret of its own with that key.',
        'Check the key. An admin deletes a global one in the settings.',
      );
    },

    async getModel({ params }) {
      const { model } = await liveWorkspace(db, params.id);
      return { status: 200, body: { model, source: model ? 'workspace_secrets' : 'default' } };
    },

    async setModel({ params: { id }, body: { model }, caller }) {
      await (model ? write(caller, id, MODEL_KEY, model) : erase(caller, id, MODEL_KEY));
      return { status: 200, body: model ? { status: 'saved', model } : { status: 'cleared' } };
    },
  };
}

export function globalSecretHandlers({ db, vault }: SecretDeps): HandlersOf<'globalSecrets'> {
  const list = async () => ({
    status: 200 as const,
    body: (await secretsFor(db, null)).map(withoutValue),
  });

  const set = async ({ body: { key, value } }: Pick<Setting, 'body'>) => {
    await db.transaction().execute((trx) => setSecret(trx, vault, null, key, value));
    return { status: 200, body: { status: 'saved', key, scope: 'global' } } as const;
  };

  const remove = async ({ params: { key } }: { params: { key: string } }) => {
    if (await removeSecret(db, null, key))
      return { status: 200, body: { status: 'deleted', key, scope: 'global' } } as const;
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
