import { createHash } from 'node:crypto';
import { sortedJson } from '@ligand/std/json';

/** The SHA-256 of text or bytes, or of anything else as sorted JSON. Nothing gives null. */
export function hashContent(content: unknown): string | null {
  if (content === undefined || content === null) return null;
  return createHash('sha256').update(bytesOf(content)).digest('hex');
}

function bytesOf(content: unknown): string | Uint8Array {
  if (typeof content === 'string') return content;
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  return sortedJson(JSON.parse(JSON.stringify(content, keepingContent)));
}

/** JSON would refuse the first of these, and write the others as `{}`. */
function keepingContent(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof Error) return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}
