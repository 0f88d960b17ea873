const encoder = new TextEncoder();

/** The length of text in UTF-8. */
export function byteLength(text: string): number {
  return encoder.encode(text).length;
}

/** Cuts text to at most `maxBytes` of UTF-8, between characters, and adds `ellipsis` if it cut. */
export function cutToBytes(text: string, maxBytes: number, ellipsis = ''): string {
  const { read } = encoder.encodeInto(text, new Uint8Array(maxBytes));
  return read === text.length ? text : text.slice(0, read) + ellipsis;
}
