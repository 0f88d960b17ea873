import { explain, type Logger } from '../logger.js';
import { INBOUND_SECRET_FILE, readSecret, saveSecret, TOKEN_FILE } from '../state/secrets.js';

/** One workspace's secrets: the ones it was given, and the ones that its platform hands out. */
export class Credentials {
  readonly #dir: string;
  readonly #secrets = new Set<string>();
  #token: string | undefined;

  constructor(dir: string, token: string | undefined) {
    this.#dir = dir;
    this.#token = token;
  }

  token(): string | undefined {
    this.#token ??= readSecret(this.#dir, TOKEN_FILE);
    if (this.#token) this.#secrets.add(this.#token);
    return this.#token;
  }

  /** Puts a new token on disk, whole or not at all, and then in use. Throws if it cannot be saved. */
  replaceToken(token: string): void {
    this.#secrets.add(token);
    saveSecret(this.#dir, TOKEN_FILE, token);
    this.#token = token;
  }

  /** Saves the secrets in a platform's answer. One that cannot be saved is still used. */
  keep(answer: { auth_token?: string; platform_inbound_secret?: string }, logger: Logger): void {
    if (answer.auth_token) this.#token = answer.auth_token;
    const files = {
      [TOKEN_FILE]: answer.auth_token,
      [INBOUND_SECRET_FILE]: answer.platform_inbound_secret,
    };
    for (const [name, secret] of Object.entries(files)) {
      if (!secret || this.#secrets.has(secret)) continue;
      this.#secrets.add(secret);
      try {
        saveSecret(this.#dir, name, secret);
      } catch (error) {
        logger.warn(`Could not save ${name}: ${explain(error)}`);
      }
    }
  }

  /** Takes out every secret that has been in use, as a server may quote one in an error. */
  redact(text: string): string {
    return [...this.#secrets].reduce((rest, secret) => rest.replaceAll(secret, '[REDACTED]'), text);
  }
}
