/** The value of JSON text. Other text is returned as it is, for a schema to take or to refuse. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
