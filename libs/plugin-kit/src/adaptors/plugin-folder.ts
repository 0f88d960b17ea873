import fs from 'node:fs';
import { join, posix } from 'node:path';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import { ifPresent, isWithin } from './disk.js';

const NOT_FRAGMENTS = /^(readme|changelog|license|contributing)\.md$/i;

export interface PluginText {
  readonly kind: 'rule' | 'fragment';
  readonly name: string;
  readonly text: string;
}

/** Reads a plugin without ever following a link out of it. Paths are relative, with slashes. */
export class PluginFolder {
  readonly #root: string;
  readonly #warn: (message: string) => void;

  constructor(root: string, warn: (message: string) => void) {
    this.#root = fs.realpathSync(root);
    const said = new Set<string>();
    this.#warn = (message) => {
      if (!said.has(message)) warn(message);
      said.add(message);
    };
  }

  stat(path: string): fs.Stats | undefined {
    const real = ifPresent(() => fs.realpathSync(join(this.#root, path)));
    if (real === undefined) return undefined;
    if (isWithin(this.#root, real)) return fs.statSync(real);
    this.#warn(`Skipped ${path}: it is a link that leads out of the plugin.`);
    return undefined;
  }

  files(folder: string): string[] {
    return this.#entries(folder).filter((path) => this.stat(path)?.isFile());
  }

  folders(folder: string): string[] {
    return this.#entries(folder).filter((path) => this.stat(path)?.isDirectory());
  }

  /** Every file below a folder. Links to folders are left out, as they can form a loop. */
  tree(folder: string): string[] {
    const nested = this.folders(folder).flatMap((path) => {
      if (!fs.lstatSync(join(this.#root, path)).isSymbolicLink()) return this.tree(path);
      this.#warn(`Skipped ${path}: it is a link to a folder.`);
      return [];
    });
    return [...this.files(folder), ...nested];
  }

  read(path: string): { bytes: Buffer; executable: boolean } {
    const full = join(this.#root, path);
    return { bytes: fs.readFileSync(full), executable: (fs.statSync(full).mode & 0o100) !== 0 };
  }

  text(path: string): string | undefined {
    try {
      return this.stat(path)?.isFile() ? decodeText(this.read(path).bytes, path) : undefined;
    } catch (error) {
      this.#warn(`Skipped a file: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** The rules, then the prompt fragments, without the empty ones. */
  texts(): PluginText[] {
    const of = (kind: PluginText['kind'], paths: string[]): PluginText[] =>
      paths
        .filter((path) => /\.md$/i.test(path) && !NOT_FRAGMENTS.test(path))
        .map((path) => ({ kind, name: posix.basename(path), text: this.text(path)?.trim() ?? '' }))
        .filter(({ text }) => text !== '');
    return [...of('rule', this.files('rules')), ...of('fragment', this.files('.'))];
  }

  #entries(folder: string): string[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    const names = fs.readdirSync(join(this.#root, folder)).sort();
    return names.map((name) => posix.join(folder, name));
  }
}
