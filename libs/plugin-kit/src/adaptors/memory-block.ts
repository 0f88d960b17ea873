import fs from 'node:fs';
import { posix } from 'node:path';
import { rewrite } from './disk.js';
import type { InstallRecord } from './install-record.js';
import type { PluginText } from './plugin-folder.js';
import { readTextFile, withEol } from './text-file.js';

/** Makes `texts` all that a plugin says in memory, wherever it said something before. */
export function setMemory(
  record: InstallRecord,
  plugin: string,
  filename: string,
  texts: PluginText[],
): void {
  const { state } = record;
  const path = posix.normalize(filename);
  const body = texts
    .map(({ kind, name, text }) => `# Plugin: ${plugin} / ${kind}: ${name}\n\n${text}`)
    .join('\n\n');
  const earlier = state.blocks.find((block) => block.plugin === plugin);
  if (earlier && (earlier.path !== path || !body)) {
    writeBlock(record, plugin, earlier.path, '');
    state.blocks = state.blocks.filter((block) => block !== earlier);
  }
  if (!body) return;
  record.willCreate(path);
  if (earlier?.path !== path) state.blocks.push({ plugin, path });
  writeBlock(record, plugin, path, body);
}

function writeBlock(record: InstallRecord, plugin: string, name: string, body: string): void {
  const path = record.pathOf(name);
  const file = readTextFile(path);
  const text = withBlock(file.text, plugin, body, file.eol);
  record.save();
  if (text === file.text) return;
  if (text === '' && record.state.created.includes(name)) fs.rmSync(path);
  else rewrite(path, file.encode(text));
  if (body) record.written.push(name);
}

/** Adds, replaces or removes a block. Removal also takes the line break that adding put first. */
function withBlock(text: string, plugin: string, body: string, eol: string): string {
  const id = encodeURIComponent(plugin);
  const [begin, end] = [`<!-- ligand:begin ${id} -->`, `<!-- ligand:end ${id} -->`];
  // No rule may spell a marker, or it could end its own block or pose as another's.
  const inert = body.replaceAll('<!-- ligand:', '&lt;!-- ligand:');
  const block = withEol(`${begin}\n${inert}\n${end}`, eol);

  const last = text.lastIndexOf(begin);
  const stop = last < 0 ? -1 : text.indexOf(end, last);
  if (stop < 0) return body ? `${text}${text && eol}${block}${eol}` : text;
  const [head, tail] = [text.slice(0, last), text.slice(stop + end.length)];
  if (body) return head + block + tail;

  const after = tail.replace(/^\r?\n/, '');
  if (head === '') return after.replace(/^\r?\n(?=<!-- ligand:begin )/, '');
  const before = head.replace(tail.startsWith('\n') ? /\n$/ : /\r?\n$/, '');
  const joinsLines = /[^\n]$/.test(before) && /^[^\r\n]/.test(after);
  return (joinsLines ? head : before) + after;
}
