import { explain, type Logger } from '../logger.js';
import { INBOUND_SECRET_FILE, readSecret, saveSecret, TOKEN_FILE } from '../state/secrets.js';
import { SharedFiles } from '../state/shared-files.js';
import { workspaceDir, type WorkspacePlace } from '../state/state-dir.js';

/** One workspace's secrets: the ones it was given, and the ones that its platform hands out. */
export class Credentials {
  readonly #dir: string;
  readonly #secrets = new Set<string>();
  readonly #shared: SharedFiles;
  readonly #refused = new Set<string | undefined>();
  #token: string | undefined;
  /** The token to go back to when none that was found on disk is any better. */
  #trusted: string | undefined;
  #accepted: string | undefined;
  #isFromSharedFile: boolean | undefined;

  constructor(workspace: WorkspacePlace & { token: string | undefined }) {
    this.#dir = workspaceDir(workspace);
    this.#shared = new SharedFiles(workspace);
    this.#token = this.#trusted = workspace.token;
  }

  token(): string | undefined {
    this.#token ??= readSecret(this.#dir, TOKEN_FILE);
    if (this.#token) this.#secrets.add(this.#token);
    this.#isFromSharedFile ??= this.#token !== undefined && this.#token === this.#shared.token();
    return this.#token;
  }

  /** Notes that the platform took a token as this workspace's. */
  noteAccepted(token: string | undefined): void {
    if (!token || token === this.#accepted || token !== this.#token) return;
    this.#accepted = this.#trusted = token;
    this.#refused.delete(token);
    if (token === this.#shared.token()) this.#shared.claim(token);
  }

  /** Reads the token again after a 401, and says whether there is now another to try. */
  reread(refused: string | undefined): boolean {
    this.#refused.add(refused);
    if (this.#token === refused) {
      const saved = [readSecret(this.#dir, TOKEN_FILE)];
      // A file that was never this workspace's may hold anybody's token.
      if (this.#isFromSharedFile) saved.push(this.#shared.token());
      this.#token = saved.find((token) => token && !this.#refused.has(token)) ?? this.#trusted;
    }
    return this.token() !== refused;
  }

  /** Puts a new token on disk, whole or not at all, and then in use. Throws if it cannot be saved. */
  replaceToken(token: string): void {
    this.#secrets.add(token);
    saveSecret(this.#dir, TOKEN_FILE, token);
    this.#token = this.#trusted = token;
  }

  /** Saves the secrets in a platform's answer. One that cannot be saved is still used. */
  keep(answer: { auth_token?: string; platform_inbound_secret?: string }, logger: Logger): void {
    if (answer.auth_token) this.#token = this.#trusted = answer.auth_token;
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
