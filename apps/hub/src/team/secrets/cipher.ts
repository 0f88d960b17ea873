import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { HttpError } from '@ligand/server-kit';

const FORMAT = 'v1';
const ALGORITHM = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Where a value belongs, such as `['channel', id]`. It opens nowhere else. */
export type Place = readonly string[];

/** Writes and reads `v1.<key id>.<nonce, ciphertext and tag in base64url>`. */
export interface Cipher {
  /** Tells keys apart, and gives nothing of them away. */
  readonly keyId: string;
  encrypt(text: string, place: Place): string;
  decrypt(sealed: string, place: Place): string;
}

export function createCipher(masterKey: string): Cipher {
  const derive = (purpose: string, bytes: number): Buffer =>
    Buffer.from(hkdfSync('sha256', masterKey, 'ligand vault', purpose, bytes));
  const key = derive('encryption', 32);
  const keyId = derive('key id', 8).toString('hex');
  const binding = (place: Place): Buffer => Buffer.from(JSON.stringify([FORMAT, ...place]));

  return {
    keyId,

    encrypt(text, place) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(ALGORITHM, key, nonce).setAAD(binding(place));
      const parts = [nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
      return [FORMAT, keyId, Buffer.concat(parts).toString('base64url')].join('.');
    },

    decrypt(sealed, place) {
      const [, format, sealedWith, data] = /^(v\d+)\.(?:(\w{16})\.([\w-]+)$)?/.exec(sealed) ?? [];
      if (format && format !== FORMAT)
        throw unreadable('A newer Ligand encrypted the value.', 'Upgrade Ligand.');
      if (!sealedWith || !data) throw damaged();
      if (sealedWith !== keyId) throw wrongKey(sealedWith, keyId);
      const bytes = Buffer.from(data, 'base64url');
      try {
        const nonce = bytes.subarray(0, NONCE_BYTES);
        const decipher = createDecipheriv(ALGORITHM, key, nonce, { authTagLength: TAG_BYTES });
        decipher.setAAD(binding(place)).setAuthTag(bytes.subarray(-TAG_BYTES));
        const text = decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES));
        return Buffer.concat([text, decipher.final()]).toString();
      } catch {
        throw damaged();
      }
    },
  };
}

export const wrongKey = (needed: string, held: string): HttpError =>
  new HttpError(409, {
    code: 'wrong_secrets_key',
    message: `The secrets were encrypted with key ${needed}, and this hub has key ${held}.`,
    hint: 'Set SECRETS_ENCRYPTION_KEY to the key of the hub that stored them. One that it made itself is the file secrets-key in its data folder.',
  });

const unreadable = (message: string, hint: string): HttpError =>
  new HttpError(409, { code: 'secret_unreadable', message, hint });

const damaged = (): HttpError =>
  unreadable('The encrypted value was changed or moved in the database.', 'Set it again.');
