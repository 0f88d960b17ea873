import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import type { TeamFile, TeamMember } from './team-file.js';

const LEFT_OUT = /^(\.env(\..*)?|\.git|\.ligand|node_modules|\.DS_Store)$/;

/** What a member's entry refers to beside the team file. */
export class MemberFiles {
  readonly #dirs: string[];

  constructor(
    team: TeamFile,
    private readonly member: TeamMember,
  ) {
    this.#dirs = [...(member.files_dir ? [resolve(team.dir, member.files_dir)] : []), team.dir];
  }

  /** Its `files_dir` and its `system_prompt`, by path. */
  all(): Record<string, string> {
    const { files_dir, system_prompt } = this.member;
    const walk = (dir: string, prefix: string): [string, string][] =>
      this.#reading(dir, () => readdirSync(dir, { withFileTypes: true })).flatMap((entry) => {
        const path = join(dir, entry.name);
        if (LEFT_OUT.test(entry.name)) return [];
        if (entry.isDirectory()) return walk(path, `${prefix}${entry.name}/`);
        const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
        return isFile ? [[prefix + entry.name, this.#text(path)]] : [];
      });
    return {
      ...Object.fromEntries(files_dir ? walk(this.#dirs[0] as string, '') : []),
      ...(system_prompt && { 'system-prompt.md': system_prompt }),
    };
  }

  /** A file in `files_dir`, or else beside the team file. */
  read(name: string): string {
    const paths = this.#dirs.map((dir) => resolve(dir, name));
    return this.#text(paths.find((path) => existsSync(path)) ?? (paths[0] as string));
  }

  /** The variables for `${NAME}`: those of its `.env` files, over the runner's own. */
  variables(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    const files = this.#dirs.map((dir) => join(dir, '.env')).filter((path) => existsSync(path));
    return files.reduceRight((rest, path) => ({ ...rest, ...parseEnv(this.#text(path)) }), env);
  }

  #text(path: string): string {
    return this.#reading(path, () => decodeText(readFileSync(path), 'It'));
  }

  #reading<Result>(path: string, read: () => Result): Result {
    try {
      return read();
    } catch (cause) {
      throw new LigandError({
        code: 'invalid_team_file',
        message: `${path} cannot be read: ${messageOf(cause)}`,
        hint: 'Correct the path in the team file. A files_dir may hold only text files.',
        cause,
      });
    }
  }
}
