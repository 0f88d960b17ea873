import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { decodeText } from '@ligand/std/text';
import { rewrite } from './disk.js';
import type { InstallRecord } from './install-record.js';
import { merge, sameSettings, undo, type Settings } from './settings-edits.js';
import { readTextFile, withEol, type TextFile } from './text-file.js';

const SETTINGS = '.claude/settings.json';

/** The parser's own message is left out, as it quotes the text, which may hold a token. */
export function parseSettings(text: string): Settings {
  let value: unknown;
  try {
    value = text.trim() === '' ? {} : JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError('It is not valid JSON.', { cause });
  }
  if (!isRecord(value)) throw new TypeError('It is not a JSON object.');
  return value;
}

/** Sets or removes a plugin's fragment: all edits are taken back, and all fragments merged anew. */
export function setSettings(
  record: InstallRecord,
  plugin: string,
  fragment: Settings | undefined,
  warn: (message: string) => void,
): void {
  const { state } = record;
  const earlier = state.fragments.find((other) => other.plugin === plugin);
  if (!earlier && !fragment) return;
  const path = record.pathOf(SETTINGS);
  let file: TextFile, current: Settings;
  try {
    file = readTextFile(path);
    current = parseSettings(file.text);
  } catch (error) {
    warn(`Left ${SETTINGS} as it is. ${messageOf(error)} Mend it, then run this again.`);
    return;
  }

  const own = fragment ? [{ plugin, json: JSON.stringify(fragment) }] : [];
  const fragments = earlier
    ? state.fragments.flatMap((other) => (other === earlier ? own : [other]))
    : [...state.fragments, ...own];
  if (state.fragments.length === 0 && file.bytes) state.settingsBefore = record.keep(file.bytes);
  const next = structuredClone(current);
  undo(next, state.edits);
  const edits = fragments.flatMap(({ json }) => merge(next, parseSettings(json)));

  if (!sameSettings(next, current)) {
    // Until the file is written, either the old edits or the new ones may be in it.
    state.edits.push(...edits);
    if (!earlier) state.fragments = fragments;
    record.willCreate(SETTINGS);
    record.save();
    if (Object.keys(next).length === 0 && state.created.includes(SETTINGS)) fs.rmSync(path);
    else rewrite(path, bytesOf(record, file, next));
    if (fragment) record.written.push(SETTINGS);
  }
  state.edits = edits;
  state.fragments = fragments;
  if (fragments.length === 0) delete state.settingsBefore;
}

/** Settings that are back to what they were get their old layout back too. */
function bytesOf(record: InstallRecord, file: TextFile, settings: Settings): Buffer {
  const { settingsBefore } = record.state;
  if (settingsBefore) {
    const bytes = record.recall(settingsBefore);
    if (isDeepStrictEqual(parseSettings(decodeText(bytes, SETTINGS)), settings)) return bytes;
  }
  return file.encode(withEol(`${JSON.stringify(settings, null, 2)}\n`, file.eol));
}
