import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join, parse } from 'node:path';
import { isAlive, openLivenessSocket } from '@ligand/std/fs';
import { inStateDir, prepareWorkspaceDir } from './state-dir.js';

/** A newer socket that refuses a call may be about to listen. */
const SETTLED_MS = 60_000;

/** The agents on one workspace's folder that do one thing. One that dies is gone at once. */
export class LiveProcesses {
  readonly #dir: string;
  readonly #folder: string;
  #own: Promise<{ id: string; close: () => void }> | undefined;

  constructor(dir: string, name: string) {
    this.#dir = dir;
    this.#folder = join(dir, name);
  }

  /** Makes this agent one of them until it leaves, and gives its id. */
  async join(): Promise<string> {
    const own = (this.#own ??= this.#open());
    try {
      return (await own).id;
    } catch (error) {
      if (this.#own === own) this.#own = undefined;
      return inStateDir(this.#dir, () => {
        throw error;
      });
    }
  }

  /** Says whether it was one of them. */
  async leave(): Promise<boolean> {
    const leaving = this.#own;
    this.#own = undefined;
    const own = await leaving?.catch(() => undefined);
    if (!own) return false;
    own.close();
    this.#remove(own.id);
    return true;
  }

  has(id: string): Promise<boolean> {
    return isAlive(this.#folder, id);
  }

  async isEmpty(): Promise<boolean> {
    for (const id of this.#ids()) if (await this.has(id)) return false;
    return true;
  }

  async #open(): Promise<{ id: string; close: () => void }> {
    prepareWorkspaceDir(this.#dir);
    fs.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    for (const id of this.#ids()) {
      const stat = fs.statSync(this.#path(id), { throwIfNoEntry: false });
      if (stat && Date.now() - stat.mtimeMs > SETTLED_MS && !(await this.has(id))) this.#remove(id);
    }
    const id = randomBytes(6).toString('hex');
    const close = await openLivenessSocket(this.#folder, id);
    // On Windows the socket is a pipe, which leaves nothing in the folder.
    if (process.platform === 'win32') fs.writeFileSync(this.#path(id), '');
    return { id, close };
  }

  #ids(): string[] {
    return fs.readdirSync(this.#folder).map((file) => parse(file).name);
  }

  #path(id: string): string {
    return join(this.#folder, `${id}.sock`);
  }

  #remove(id: string): void {
    try {
      fs.rmSync(this.#path(id), { force: true });
    } catch {
      // It refuses every call from now on, which says the same.
    }
  }
}
