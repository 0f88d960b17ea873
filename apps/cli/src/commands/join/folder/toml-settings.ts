import { parse, stringify } from 'smol-toml';
import { valueAt, type SettingsFormat } from './setting.js';

/** Whole tables are added and removed as text, since writing a parsed file would lose its comments. */
export const tomlSettings: SettingsFormat = {
  parse,

  add(text, setting) {
    if (!('value' in setting)) throw new Error('only a table can be added');
    const table = setting.path.reduceRight<object>(
      (inner, key) => ({ [key]: inner }),
      setting.value,
    );
    const added = `${[text.trimEnd(), stringify(table).trim()].filter(Boolean).join('\n\n')}\n`;
    // It fails where the file has the same key as an inline table.
    parse(added);
    return added;
  },

  remove(text, { path }) {
    const ownHeader = new RegExp(String.raw`^\s*\[${path.join(String.raw`\.`)}[\].]`);
    const tables = text.split(/^(?=[ \t]*\[[^\n]*\][ \t]*(?:#.*)?$)/m);
    // A comment at a table's end is about what follows.
    const closingComments = (table: string): string =>
      /^[ \t]*#.*(\n[ \t]*(#.*)?)*$(?![^])/m.exec(table)?.[0] ?? '';
    const rest = tables
      .map((table) => (ownHeader.test(table) ? closingComments(table) : table))
      .join('');
    if (valueAt(parse(rest), path) !== undefined)
      throw new Error(`${path.join('.')} is not a table of its own`);
    return rest;
  },
};
