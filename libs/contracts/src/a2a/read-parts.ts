import { isRecord } from '@ligand/std/json';

// Stored requests and agents' replies were never validated, so these take any JSON value.

/** A file in a message: cited by `uri`, or carried as base64 in `bytes`. */
export interface FilePart {
  name?: string;
  mimeType?: string;
  size?: number;
  uri?: string;
  bytes?: string;
}

const TEXT_TYPES = /^(text\/|application\/([\w.-]+\+)?(json|xml|yaml)\b)/i;
const MOST_INLINE_BASE64 = 256 * 1024;
const LONGEST_URI = 2000;

export const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);

export const asText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function parseIfText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** The file in a part, as A2A 0.3 or 1.0 writes it. */
export function fileOf(part: unknown): FilePart | undefined {
  const file = at(part, 'file');
  if (isRecord(file)) {
    return {
      name: asText(file.name),
      mimeType: asText(file.mimeType ?? file.mime_type),
      size: typeof file.size === 'number' ? file.size : undefined,
      uri: asText(file.uri),
      bytes: asText(file.bytes),
    };
  }
  const [uri, bytes] = [asText(at(part, 'url')), asText(at(part, 'raw'))];
  if ((uri ?? bytes) === undefined || at(part, 'text') !== undefined) return undefined;
  const [name, mimeType] = [asText(at(part, 'filename')), asText(at(part, 'mediaType'))];
  return { name, mimeType, uri, bytes };
}

/** Parts as a model reads them, each on lines of its own: text as it is, data as JSON, files described. */
export function readableText(parts: unknown): string {
  return asList(parts).map(readablePart).filter(Boolean).join('\n');
}

function readablePart(part: unknown): string {
  if (typeof part === 'string') return part;
  const file = fileOf(part);
  if (file) return readableFile(file);
  const kind = at(part, 'kind') ?? at(part, 'type');
  const text = asText(at(part, 'text'));
  if (text !== undefined && (kind ?? 'text') === 'text') return text;
  const data = at(part, 'data');
  if (data !== undefined) return JSON.stringify(data);
  // A kind that is not known here may still say something.
  return kind === undefined || kind === 'text' || kind === 'file' ? '' : JSON.stringify(part);
}

function readableFile({ name, mimeType = '', size, uri = '', bytes }: FilePart): string {
  const address = uri.length > LONGEST_URI ? '' : uri;
  const facts = [name || 'unnamed', mimeType, size && `${size} bytes`, address];
  const heading = `[file: ${facts.filter(Boolean).join(', ')}]`;
  const content = bytes && TEXT_TYPES.test(mimeType) && decodeText(bytes);
  return content ? `${heading}\n${content}` : heading;
}

function decodeText(base64: string): string | undefined {
  if (base64.length > MOST_INLINE_BASE64) return undefined;
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}
