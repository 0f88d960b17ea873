import { byteLength, decodeText } from '@ligand/std/text';
import { Composer, Document, Lexer, LineCounter, Parser, type CST, type Tags } from 'yaml';
import { syntaxError, YamlError } from './yaml-error.js';
import { tooDeep, tooLarge, yamlLimits } from './yaml-limits.js';
import { narrowTags } from './yaml-tags.js';
import { INCLUDE_TAG, ValueReader, type Origin, type Place } from './yaml-values.js';

/** The keys and list positions that lead to a value. */
export type FieldPath = readonly PropertyKey[];

export interface ParsedYaml {
  /** `null` for an empty file. */
  readonly value: unknown;
  /** The line of a field, counted from 1. For an absent field, that of its nearest parent. */
  readonly lineOf: (path: FieldPath) => number;
  /** The keys of a mapping in `value` that were written as a number, a boolean or the like. */
  readonly nonTextKeys: (mapping: object) => string[];
}

/**
 * Reads YAML 1.1, or JSON: `yes` and `off` are booleans, and a repeated key keeps its last value.
 * Throws a {@link YamlError}, or `invalid_encoding` for bytes that are not UTF-8 or UTF-16.
 */
export function parseYaml(source: Uint8Array | string): ParsedYaml {
  const { reader, top } = compose(source, { places: new WeakMap() }, false);
  const { placeOf, ...yaml } = withPlaces(reader, top, reader.read(top));
  return { ...yaml, lineOf: (path) => placeOf(path).line };
}

/** Checks a file's syntax, and gives the means to read its values. */
export function compose(
  source: Uint8Array | string,
  origin: Origin,
  mayInclude: boolean,
): { reader: ValueReader; top: unknown } {
  const size = typeof source === 'string' ? byteLength(source) : source.length;
  if (size > yamlLimits.bytes) throw tooLarge();
  const text = plainText(source);
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const include = { tag: INCLUDE_TAG, resolve: (path: string) => path };
  const customTags = (tags: Tags): Tags => [...narrowTags(tags), ...(mayInclude ? [include] : [])];
  const composer = new Composer({ version: '1.1', uniqueKeys: false, customTags });
  const [document = new Document(), second] = composer.compose(tokens(text, lines), true);

  const unknownTags = document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
  const [fault] = [...document.errors, ...unknownTags];
  if (fault) {
    const line = lineAt(fault.pos[0]);
    throw syntaxError(fault.code, line, text.split('\n')[line - 1]);
  }
  if (second) {
    const line = lineAt(second.range[0]);
    throw new YamlError('invalid_yaml', 'holds a second document', 'Keep only one.', line);
  }
  return { reader: new ValueReader(document, lineAt, origin), top: document.contents };
}

/** A value, with the means to find where each of its parts was written. */
export function withPlaces(
  reader: ValueReader,
  top: unknown,
  value: unknown,
): Omit<ParsedYaml, 'lineOf'> & { placeOf: (path: FieldPath) => Omit<Place, 'keyIsText'> } {
  return {
    value,
    placeOf(path) {
      let parent = value;
      let found: Omit<Place, 'keyIsText'> = { line: reader.lineOf(top) };
      for (const key of path) {
        const place = reader.places.get(parent as object)?.get(String(key));
        if (!place) break;
        parent = Reflect.get(parent as object, key);
        found = place;
      }
      return found;
    },
    nonTextKeys: (mapping) =>
      [...(reader.places.get(mapping) ?? [])].flatMap(([key, at]) => (at.keyIsText ? [] : [key])),
  };
}

/** Text without a byte-order mark, and with one kind of line ending. */
export function plainText(source: Uint8Array | string): string {
  const text = typeof source === 'string' ? source : decodeText(source, 'The file');
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

/** Stops at deep nesting as it is met, before anything recurses into it. */
function* tokens(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the value being read.
    if (parser.stack.length > yamlLimits.depth + 2) throw tooDeep(lines.lineStarts.length);
  }
  yield* parser.end();
}
