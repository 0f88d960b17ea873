import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { badRequest } from '@ligand/server-kit';
import { shown, type Files } from '../../setup/files/check.js';
import type { TemplateFolder } from './template-folder.js';

/** Opens a global secret, if there is one of that name. */
export type GlobalSecret = (name: string) => string | undefined;

/** What a node may refer to. The hub's own environment is no part of it. */
export interface NodeSource {
  /** What its `files_dir` holds. */
  readonly files: Files;
  /** The text itself, or else that of the file: in its `files_dir`, or at the template's top. */
  text(inline: string | undefined, file: string | undefined): Promise<string | undefined>;
  /** Fills in each `${VAR}`, and adds those that have no value to `unset`. */
  expand(text: string, unset: Set<string>): string;
}

export async function openNodeSource(
  folder: TemplateFolder | undefined,
  filesDir: string | undefined,
  globalSecret: GlobalSecret,
  note: (reason: string) => void,
): Promise<NodeSource> {
  const folderFor = (path: string): TemplateFolder => {
    if (folder) return folder;
    throw badRequest(
      `An inline template cannot refer to ${shown(path)}.`,
      'Give the text itself, or import the template by its dir.',
    );
  };
  const files = filesDir ? await folder?.readAll(filesDir, note) : {};
  if (!files) note(`The template has no folder ${shown(filesDir ?? '')}, so no files were taken.`);
  const variables = new Map<string, string | undefined>();
  for (const path of ['.env', ...(filesDir ? [join(filesDir, '.env')] : [])]) {
    const text = (await folder?.read(path)) ?? '';
    for (const [name, value] of Object.entries(parseEnv(text.replace(/\r\n?/g, '\n'))))
      if (value) variables.set(name, value);
  }

  return {
    files: files ?? {},
    async text(inline, file) {
      if (inline || !file) return inline;
      const own = filesDir ? await folder?.read(`${filesDir}/${file}`) : undefined;
      const text = own ?? (await folderFor(file).read(file));
      if (text !== undefined) return text;
      throw badRequest(`The template has no file ${shown(file)}.`, 'Add it, or correct its name.');
    },
    expand: (text, unset) =>
      text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
        const value = variables.get(name) ?? globalSecret(name);
        if (!value) unset.add(name);
        return value ?? '';
      }),
  };
}
