import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { badRequest, notFound, storableText, tooLarge } from '@ligand/server-kit';
import { decodeText } from '@ligand/std/text';
import { checkTree, cleanPath, shown, type Files } from '../../setup/files/check.js';
import { FatalError, isRefusal } from './omissions.js';

export const ORG_FILE = 'org.yaml';

const MOST_FILE_MIB = 8;

/** Never copied to a workspace: secrets, and what tools leave behind. */
const LEFT_OUT = /^(\.env(\..*)?|\.git|\.DS_Store|Thumbs\.db|node_modules|__pycache__)$/i;

const templatesIn = (dataDir: string): string => join(dataDir, 'org-templates');

/** The names of the folders that hold an org template. */
export async function listTemplateFolders(dataDir: string): Promise<string[]> {
  const names = await readdir(templatesIn(dataDir)).catch(absent);
  const found: string[] = [];
  for (const name of names?.sort() ?? []) {
    if (await stat(join(templatesIn(dataDir), name, ORG_FILE)).catch(() => undefined))
      found.push(name);
  }
  return found;
}

/** One template's folder. Nothing outside it can be read through this, by `..` or by a link. */
export class TemplateFolder {
  private constructor(private readonly root: string) {}

  static async open(dataDir: string, name: string): Promise<TemplateFolder> {
    if (/^\.\.?$|[/\\]/.test(name)) {
      throw badRequest('dir is a path.', 'Give the name of a folder in org-templates.');
    }
    if (!(await listTemplateFolders(dataDir)).includes(name)) {
      throw notFound(
        `There is no org template called ${shown(name)}.`,
        `Put it in the hub's data folder, as org-templates/NAME/${ORG_FILE}.`,
      );
    }
    return new TemplateFolder(await realpath(join(templatesIn(dataDir), name)));
  }

  /** A file's text, or undefined if there is no such file. */
  async read(path: string): Promise<string | undefined> {
    const real = await this.locate(path);
    const info = real === undefined ? undefined : await stat(real);
    if (!real || !info?.isFile()) return undefined;
    if (info.size > MOST_FILE_MIB * 1024 * 1024) {
      throw tooLarge(
        `${shown(path)} is larger than ${MOST_FILE_MIB} MiB.`,
        'Shorten or remove it.',
      );
    }
    return storableText(decodeText(await readFile(real).catch(unreadable(path)), shown(path)));
  }

  /** The files in a folder and below it, or undefined if there is none. Links to folders are not followed, as they may loop. */
  async readAll(folder: string, onSkip: (reason: string) => void): Promise<Files | undefined> {
    const top = await this.locate(folder);
    if (!top || !(await stat(top)).isDirectory()) return undefined;
    const files = new Map<string, string>();
    const sizes = new Map<string, number>();
    const readText = async (path: string): Promise<string | undefined> => {
      try {
        const text = await this.read(join(folder, cleanPath(path)));
        if (text === undefined) onSkip(`Left out ${shown(path)}, which is no regular file.`);
        return text;
      } catch (error) {
        if (!isRefusal(error) || error instanceof FatalError) throw error;
        onSkip(`Left out. ${error.message}`);
        return undefined;
      }
    };
    const walk = async (prefix: string): Promise<void> => {
      const entries = readdir(join(top, prefix), { withFileTypes: true });
      for (const entry of await entries.catch(unreadable(folder))) {
        const path = prefix + entry.name;
        if (LEFT_OUT.test(entry.name)) continue;
        if (entry.isDirectory()) await walk(`${path}/`);
        const text = entry.isDirectory() ? undefined : await readText(path);
        if (text === undefined) continue;
        files.set(path, text);
        checkTree(sizes.set(path, text.length));
      }
    };
    await walk('');
    return Object.fromEntries(files);
  }

  private async locate(path: string): Promise<string | undefined> {
    const written = this.confine(resolve(this.root, path.replaceAll('\\', '/')), path);
    const real = await realpath(written).catch(absent).catch(unreadable(path));
    return real && this.confine(real, path);
  }

  private confine(absolute: string, path: string): string {
    const inside = relative(this.root, absolute);
    if (inside.split(sep)[0] !== '..' && !isAbsolute(inside)) return absolute;
    throw new FatalError(400, {
      code: 'invalid_request',
      message: `${shown(path)} is outside the template's folder.`,
      hint: 'Move the file into it.',
    });
  }
}

function absent(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw error;
}

const unreadable =
  (path: string) =>
  ({ code }: NodeJS.ErrnoException): never => {
    throw badRequest(`${shown(path)} cannot be read (${code}).`, 'Check its name and permissions.');
  };
