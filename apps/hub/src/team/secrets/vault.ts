import { LigandError } from '@ligand/contracts';
import { keptSecretsKey } from '../../base/data-folder.js';
import type { Db } from '../../base/database/tables.js';
import type { Logger } from '../../base/logger.js';
import type { HubSettings } from '../../base/settings.js';
import { createCipher, wrongKey, type Place } from './cipher.js';

const SHORTEST_KEY = 32;

/** `hub.vault`: encrypts what must not be in the database in clear. It refuses with an `HttpError`. */
export interface Vault {
  /** Give it the transaction that will store the result: a database's first value fixes its key. */
  seal(trx: Db, text: string, place: Place): Promise<string>;
  open(sealed: string, place: Place): string;
}

/** A hub with the wrong key still starts, as messages do not need it. */
export async function openVault(db: Db, settings: HubSettings, logger: Logger): Promise<Vault> {
  const cipher = createCipher(await masterKey(settings));
  if (settings.lostSecretsKeyId)
    await db.deleteFrom('vault_key').where('key_id', '=', settings.lostSecretsKeyId).execute();

  const fixedId = await fixedKeyId(db);
  if (fixedId && fixedId !== cipher.keyId) {
    const { message, hint } = wrongKey(fixedId, cipher.keyId);
    logger.error(`${message} It can neither read nor store them. ${hint}`);
  }

  return {
    async seal(trx, text, place) {
      await trx
        .insertInto('vault_key')
        .values({ key_id: cipher.keyId })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      const keyId = await fixedKeyId(trx);
      if (keyId && keyId !== cipher.keyId) throw wrongKey(keyId, cipher.keyId);
      return cipher.encrypt(text, place);
    },
    open: (sealed, place) => cipher.decrypt(sealed, place),
  };
}

async function fixedKeyId(db: Db): Promise<string | undefined> {
  return (await db.selectFrom('vault_key').select('key_id').executeTakeFirst())?.key_id;
}

async function masterKey({ secretsKey, dataDir }: HubSettings): Promise<string> {
  const key = secretsKey ?? (await keptSecretsKey(dataDir));
  if (key.length >= SHORTEST_KEY) return key;
  const source =
    secretsKey === undefined ? `The secrets key in ${dataDir}` : 'SECRETS_ENCRYPTION_KEY';
  throw new LigandError({
    code: 'invalid_config',
    message: `${source} is shorter than ${SHORTEST_KEY} characters.`,
    hint: 'Use the whole key. "openssl rand -base64 32" makes a new one.',
  });
}
