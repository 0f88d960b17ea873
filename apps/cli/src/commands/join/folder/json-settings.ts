import { isRecord } from '@ligand/std/json';
import { parse as parseWithComments, stringify } from 'comment-json';
import { isSame, valueAt, type SettingsFormat } from './setting.js';

type Settings = Record<string, unknown>;

function parse(text: string): Settings {
  const document: unknown = text.trim() ? parseWithComments(text) : {};
  if (isRecord(document)) return document;
  throw new Error('it does not hold a JSON object');
}

/** Edits the object that holds the last key of a path, and writes it as the file was indented. */
function edit(
  text: string,
  path: readonly string[],
  change: (holder: Settings, key: string) => void,
): string {
  const document = parse(text);
  const descend = (holder: Settings, [key = '', ...rest]: readonly string[]): void => {
    if (rest.length === 0) {
      change(holder, key);
      return;
    }
    const inner = (holder[key] ??= {});
    if (!isRecord(inner)) throw new Error(`"${key}" is not an object`);
    descend(inner, rest);
    if (Object.keys(inner).length === 0) Reflect.deleteProperty(holder, key);
  };
  descend(document, path);
  return `${stringify(document, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`;
}

/** JSON, with the comments and trailing commas that some hosts allow. */
export const jsonSettings: SettingsFormat = {
  parse,

  add: (text, setting) =>
    edit(text, setting.path, (holder, key) => {
      if ('value' in setting) {
        holder[key] = setting.value;
        return;
      }
      const list = (holder[key] ??= []);
      if (!Array.isArray(list)) throw new Error(`"${key}" is not a list`);
      list.push(setting.item);
    }),

  remove(text, setting) {
    if (valueAt(parse(text), setting.path) === undefined) return text;
    return edit(text, setting.path, (holder, key) => {
      const list = holder[key];
      if ('item' in setting) {
        if (!Array.isArray(list)) return;
        const at = list.findIndex((item) => isSame(item, setting.item));
        if (at >= 0) list.splice(at, 1);
        if (list.length > 0) return;
      }
      Reflect.deleteProperty(holder, key);
    });
  },
};
