import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute } from 'node:path';
import { LigandError } from '../errors/ligand-error.js';

// A host passes on the variables in its JSON as they are typed. No shell has expanded them.

type Environment = Readonly<Record<string, string | undefined>>;

const BRACED = String.raw`\$\{(?:env:)?(\w+)(?::-([^}]*))?\}`;
/** A token may hold a `$`, so without braces only a whole value in capitals is a variable. */
const IN_TEXT = new RegExp(String.raw`${BRACED}|^\$([A-Z_][A-Z\d_]*)$|^%([A-Z_][A-Z\d_]*)%$`, 'g');
const IN_PATH = new RegExp(String.raw`${BRACED}|\$([A-Za-z_]\w*)|%([A-Za-z_]\w*)%`, 'g');
const HOME = new Set(['HOME', 'USERPROFILE', 'userHome']);

/** A variable without spaces or quotes around it, and with `${OTHER}` filled in. Undefined if blank. */
export function textSetting(env: Environment, name: string): string | undefined {
  return expand(unquoted(env[name]), IN_TEXT, env, name) || undefined;
}

/** As {@link textSetting}, with `~`, `$OTHER` and `%OTHER%` too. `text` is one part of its value. */
export function pathSetting(
  env: Environment,
  name: string,
  text: string | undefined = env[name],
): string | undefined {
  const path = unquoted(text);
  if (isAbsolute(path) && existsSync(path)) return path;
  if (/^~[^/\\]/.test(path)) throw unexpanded(name, "another user's ~");
  return expand(path, IN_PATH, env, name).replace(/^~(?=$|[/\\])/, homedir) || undefined;
}

const unquoted = (text = ''): string => text.trim().replace(/^(["'])(.*)\1$/s, '$2');

function expand(text: string, pattern: RegExp, env: Environment, name: string): string {
  const valueOf = (other: string): string | undefined =>
    other === name ? undefined : env[other]?.trim() || (HOME.has(other) ? homedir() : undefined);
  const expanded = text.replace(
    pattern,
    (_, ...[braced, fallback, bare, windows]: (string | undefined)[]) => {
      const other = braced ?? bare ?? windows ?? '';
      const value = valueOf(other) ?? fallback;
      if (value === undefined) throw unexpanded(name, `the variable ${other}, which is not set`);
      return value;
    },
  );
  if (/\$[{(]/.test(expanded)) throw unexpanded(name, 'a placeholder that nothing filled in');
  return expanded;
}

const unexpanded = (name: string, what: string): LigandError =>
  new LigandError({
    code: 'invalid_config',
    message: `${name} refers to ${what}.`,
    hint: "A host's settings pass no shell. Write the value itself there.",
  });
