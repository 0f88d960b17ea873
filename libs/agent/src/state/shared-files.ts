import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { uuid } from '@ligand/contracts/routing';
import { createFile } from '@ligand/std/fs';
import { readSecret, TOKEN_FILE } from './secrets.js';
import { workspaceDir, type WorkspacePlace } from './state-dir.js';

const CURSOR_FILE = '.mcp_inbox_cursor';

/**
 * The token and cursors at the top of the state folder, where Molecule's own agent keeps them. They
 * do not say whose they are, so the first workspace that a platform accepts one from claims it.
 */
export class SharedFiles {
  readonly #place: WorkspacePlace;
  readonly #claimsDir: string;
  readonly #claimant: string;

  constructor(place: WorkspacePlace) {
    this.#place = place;
    this.#claimsDir = join(place.stateDir, 'claims');
    this.#claimant = basename(workspaceDir(place));
  }

  /** The token, unless it is known to be another workspace's. */
  token(): string | undefined {
    return this.#read(TOKEN_FILE);
  }

  get hasForeignToken(): boolean {
    return readSecret(this.#place.stateDir, TOKEN_FILE) !== this.token();
  }

  /** The last row that Molecule's agent read. Only a lone workspace takes the file with no id. */
  cursor(isAlone: boolean): string | undefined {
    const names = [`${CURSOR_FILE}_${this.#place.id.slice(0, 8)}`];
    if (isAlone && !this.hasForeignToken) names.push(CURSOR_FILE);
    return names.map((name) => uuid.safeParse(this.#read(name)).data).find(Boolean);
  }

  /** Records that a token or a cursor is this workspace's. */
  claim(value: string): void {
    if (this.#ownerOf(value)) return;
    try {
      mkdirSync(this.#claimsDir, { recursive: true, mode: 0o700 });
      createFile(join(this.#claimsDir, fingerprint(value)), [this.#claimant]);
    } catch {
      // A folder that is mounted read-only still gives its token.
    }
  }

  #read(name: string): string | undefined {
    const value = readSecret(this.#place.stateDir, name);
    return value && (this.#ownerOf(value) ?? this.#claimant) === this.#claimant ? value : undefined;
  }

  #ownerOf(value: string): string | undefined {
    return readSecret(this.#claimsDir, fingerprint(value));
  }
}

const fingerprint = (value: string): string => createHash('sha256').update(value).digest('hex');
