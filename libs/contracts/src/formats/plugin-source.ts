import { LigandError } from '@ligand/std/errors';
import { pluginName } from '../wire/plugin.js';

/** Where a plugin comes from. A GitHub plugin is named after its folder, or else its repository. */
export type PluginSource =
  | { readonly scheme: 'local'; readonly name: string }
  | {
      readonly scheme: 'github';
      readonly name: string;
      readonly owner: string;
      /** A commit of 40 hex digits, or a tag. */
      readonly ref: string;
      /** Present for a plugin in a folder of its repository. */
      readonly within?: { readonly repository: string; readonly folder: string };
    };

const FOLDER_NAME = /^\w[\w.-]{0,127}$/;
const LOCAL = /^(?:local:\/\/)?([a-z0-9][a-z0-9._-]{0,127})$/;
const GITHUB =
  /^github:\/\/([A-Za-z0-9][\w-]{0,99})\/([^/#]+)((?:\/(?!\.\.?(?:[/#]|$))[\w.@+-]+)*)\/?(?:#(.*))?$/;
const COMMIT = /^[0-9a-f]{40}$/i;
const TAG = /^[\w@][\w.+@-]*(\/[\w@][\w.+@-]*)*$/;
/** The hub asks GitHub for tags only. These are surely none, so they are refused without asking. */
const NO_TAG = /^(main|master|HEAD|develop|trunk|refs\/.*|(?=\d*[a-f])[0-9a-f]{7,39})$|\.\./;
const LONGEST_REF = 200;

/** Gives back a name that is safe as a folder's, and throws `invalid_plugin_name` for any other. */
export function checkPluginName(name: string): string {
  if (pluginName.safeParse(name).success && FOLDER_NAME.test(name)) return name;
  throw new LigandError({
    code: 'invalid_plugin_name',
    message: `${JSON.stringify(name)} is not a plugin's name.`,
    hint: 'Use 1 to 128 letters, digits, ".", "_" or "-", without "..", and do not start with "." or "-".',
  });
}

/** Reads a source. Throws `invalid_plugin_source`, `invalid_plugin_name` or `unpinned_source`. */
export function parsePluginSource(source: string): PluginSource {
  const text = source.trim();
  const [, localName] = LOCAL.exec(text) ?? [];
  if (localName) return { scheme: 'local', name: checkPluginName(localName) };

  const [, owner, repository, subfolder = '', written = ''] = GITHUB.exec(text) ?? [];
  if (!owner || !repository) {
    // Not quoted, as a URL may hold a password.
    throw new LigandError({
      code: 'invalid_plugin_source',
      message: "The plugin's source is neither a local name nor a GitHub repository.",
      hint: 'Write local://<name> in lower case, or github://<owner>/<repo>[/<folder>]#<commit or tag>.',
    });
  }
  const folder = subfolder.slice(1);
  const name = checkPluginName(folder.split('/').at(-1) || repository);
  checkPluginName(repository);
  const ref = written.replace(/^(refs\/tags\/|tag:|sha:)/, '');
  if (COMMIT.test(ref) || (ref.length <= LONGEST_REF && TAG.test(ref) && !NO_TAG.test(ref)))
    return {
      scheme: 'github',
      name,
      owner,
      ref,
      ...(folder && { within: { repository, folder } }),
    };
  throw new LigandError({
    code: 'unpinned_source',
    message: `The source ${text} is not pinned, so its content could change.`,
    hint: 'End it with # and a commit of 40 hex digits, or with a tag such as #v1.2.3. A branch is not taken.',
  });
}
