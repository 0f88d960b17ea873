import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { LigandError } from '@ligand/contracts';
import { hasCode, messageOf } from '@ligand/std/errors';
import { decodeText } from '@ligand/std/text';
import { jsonSettings } from './json-settings.js';
import { isSame, valueAt, type Setting, type SettingsFormat } from './setting.js';
import { tomlSettings } from './toml-settings.js';

/** What was added to a file, and all that it takes to undo that. */
export interface FileChange {
  readonly file: string;
  readonly added: readonly Setting[];
  /** The file as it was, in base64. Null if there was none. */
  readonly before: string | null;
  /** The SHA-256 of the file as it was left. */
  readonly digest: string;
}

/** A file's next content. Null deletes it. */
export interface Draft {
  readonly file: string;
  readonly content: Buffer | null;
}

const formatOf = (file: string): SettingsFormat =>
  file.endsWith('.toml') ? tomlSettings : jsonSettings;

const digestOf = (content: Buffer): string => createHash('sha256').update(content).digest('hex');

export function readDraft(file: string): Draft {
  return onFile(file, () => {
    try {
      return { file, content: fs.readFileSync(file) };
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return { file, content: null };
      throw error;
    }
  });
}

/** The file with the settings added. Nothing is written yet. */
export function withSettings(
  { file, content: before }: Draft,
  settings: readonly Setting[],
): Draft & { change: FileChange } {
  const format = formatOf(file);
  const added: Setting[] = [];
  const content = rewrite(file, before, (text) => {
    const document = format.parse(text);
    added.push(...settings.filter((setting) => isMissing(file, document, setting)));
    return added.reduce((edited, setting) => format.add(edited, setting), text);
  });
  const change = {
    file,
    added,
    before: before?.toString('base64') ?? null,
    digest: digestOf(content),
  };
  return { file, content, change };
}

function isMissing(file: string, document: unknown, setting: Setting): boolean {
  const found = valueAt(document, setting.path);
  if ('item' in setting)
    return !(Array.isArray(found) && found.some((item) => isSame(item, setting.item)));
  if (found === undefined) return true;
  if (isSame(found, setting.value)) return false;
  throw new LigandError({
    code: 'setting_taken',
    message: `${file} already has "${setting.path.join('.')}", from somewhere else.`,
    hint: 'Remove or rename that entry, and join again. Nothing was changed.',
  });
}

/** The file as it was, byte for byte; or, if it has been edited since, without what was added. */
export function withoutChange({ file, added, before, digest }: FileChange): Draft {
  const { content } = readDraft(file);
  if (!content) return { file, content };
  if (digestOf(content) === digest)
    return { file, content: before === null ? null : Buffer.from(before, 'base64') };
  const format = formatOf(file);
  const undo = (text: string): string =>
    added.reduce((edited, setting) => format.remove(edited, setting), text);
  return { file, content: rewrite(file, content, undo) };
}

/** Written in place, so that the file keeps its mode, and a link stays a link. */
export function saveDraft({ file, content }: Draft, folder: string): void {
  const parent = dirname(file);
  onFile(file, () => {
    if (content) {
      fs.mkdirSync(parent, { recursive: true });
      fs.writeFileSync(file, content);
    } else if (fs.existsSync(file)) {
      fs.rmSync(file);
      if (parent !== folder && fs.readdirSync(parent).length === 0) fs.rmdirSync(parent);
    }
  });
}

/** Keeps the file's line ends. It is written as plain UTF-8, which is all that every host reads. */
function rewrite(file: string, content: Buffer | null, edit: (text: string) => string): Buffer {
  return onFile(file, () => {
    const text = content ? decodeText(content, file) : '';
    const edited = edit(text.replaceAll('\r\n', '\n'));
    return Buffer.from(text.includes('\r\n') ? edited.replaceAll('\n', '\r\n') : edited);
  });
}

function onFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof LigandError) throw cause;
    // A parser goes on to quote the file, which may hold secrets.
    const [reason = ''] = messageOf(cause).split('\n');
    throw new LigandError({
      code: 'invalid_config',
      message: `${file} cannot be edited: ${reason}.`,
      hint: 'Correct that, and run the command again.',
      cause,
    });
  }
}
