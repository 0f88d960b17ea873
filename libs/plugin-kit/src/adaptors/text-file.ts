import fs from 'node:fs';
import { decodeText } from '@ligand/std/text';
import { ifPresent } from './disk.js';

/** A file's text, and the way back to the form in which it was saved. */
export interface TextFile {
  /** Absent when there is no file. */
  readonly bytes: Buffer | undefined;
  readonly text: string;
  readonly eol: string;
  encode(text: string): Buffer;
}

const utf8 = (text: string): Buffer => Buffer.from(text);
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const FORMS = [utf8, utf16, (text: string) => utf16(text).swap16()].flatMap((encode) => [
  encode,
  (text: string) => encode(`\uFEFF${text}`),
]);

export function readTextFile(path: string): TextFile {
  const bytes = ifPresent(() => fs.readFileSync(path));
  const text = bytes ? decodeText(bytes, path) : '';
  const encode = FORMS.find((form) => bytes?.equals(form(text))) ?? utf8;
  return { bytes, text, eol: /\r?\n/.exec(text)?.[0] ?? '\n', encode };
}

export function withEol(text: string, eol: string): string {
  return text.replace(/\r?\n/g, eol);
}
