/** A query parameter as pg would send it: bytes, or text that the server reads by column type. */
export function encodeParameter(value: unknown): Buffer | string | null {
  if (!(value instanceof Uint8Array)) return asText(value);
  return Buffer.from(value.buffer, value.byteOffset, value.length);
}

function asText(value: unknown): string | null {
  switch (typeof value) {
    case 'string':
      return value;
    case 'number':
    case 'bigint':
    case 'boolean':
      return String(value);
  }
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  return Array.isArray(value) ? encodeArray(value) : JSON.stringify(value);
}

function encodeArray(items: readonly unknown[]): string {
  const encoded = items.map((item) => {
    if (Array.isArray(item)) return encodeArray(item);
    const text = asText(item);
    return text === null ? 'NULL' : `"${text.replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${encoded.join(',')}}`;
}
