import fs from 'node:fs';
import { join, posix } from 'node:path';
import { CLAUDE_MANIFEST, parseYaml } from '@ligand/contracts/formats';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { decodeText } from '@ligand/std/text';
import { ifPresent, isWithin } from './disk.js';

/** Nobody expects these in a prompt. */
const NEVER_FRAGMENTS = /^(readme|changelog|licen[cs]e|contributing)([._-].*)?\.md$/i;
/** These are usually for the people who work on a repository. */
const REPOSITORY_DOCS =
  /^((release|version|upgrade)[ ._-]?(notes?|history)([ ._-].*)?|releas(es?|ing)|change[ ._-]?(s|log)|history|news|whats[ ._-]?new|upgrad(e|ing)|migrat(ion|ing)|install(ation)?|code[ ._-]of[ ._-]conduct|security|support|authors|contributors|maintainers|notices?|third[ ._-]party.*|todo|roadmap|known[ ._-]issues)\.md$/i;
/** About 8,000 tokens, in every turn. */
const MOST_UNLISTED_BYTES = 32 * 1024;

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

  /** Whether Claude Code's manifest is its only one. */
  get isClaudeOnly(): boolean {
    return this.stat(CLAUDE_MANIFEST) !== undefined && !this.stat('plugin.yaml');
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
        .filter((path) => /\.md$/i.test(path) && (kind === 'rule' || this.#isFragment(path)))
        .map((path) => ({ kind, name: posix.basename(path), text: this.text(path)?.trim() ?? '' }))
        .filter(({ text }) => text !== '');
    // Claude Code puts no file of a plugin in the prompt, so its authors write none for that.
    if (this.isClaudeOnly) return [];
    return [...of('rule', this.files('rules')), ...of('fragment', this.files('.'))];
  }

  #isFragment(name: string): boolean {
    if (this.#listedFragments().includes(name)) return true;
    if (NEVER_FRAGMENTS.test(name)) return false;
    const isLong = (this.stat(name)?.size ?? 0) > MOST_UNLISTED_BYTES;
    if (!isLong && !REPOSITORY_DOCS.test(name)) return true;
    const why = isLong
      ? `is over ${MOST_UNLISTED_BYTES / 1024} KiB`
      : "looks like a repository's notes";
    this.#warn(
      `Left ${name} out of the prompt, as it ${why}. To take it, list it in prompt_fragments.`,
    );
    return false;
  }

  #listedFragments(): string[] {
    try {
      const { value } = parseYaml(this.text('plugin.yaml') ?? '');
      const listed = isRecord(value) ? [value.prompt_fragments].flat() : [];
      return listed.filter((name) => typeof name === 'string').map((name) => posix.normalize(name));
    } catch {
      // Whoever reads the manifest reports its faults.
      return [];
    }
  }

  #entries(folder: string): string[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    const names = fs.readdirSync(join(this.#root, folder)).sort();
    return names.map((name) => posix.join(folder, name));
  }
}
