import { isRecord, jsonOrText } from '@ligand/std/json';

/**
 * A tool's text as an MCP result. Gemini CLI parses the text into `structuredContent` when that is
 * missing, and then refuses the result unless it is an object. So JSON of another kind comes with an
 * object, for that client and for one that has not said who it is.
 */
export function mcpContent(
  text: string,
  clientName?: string,
): { content: { type: 'text'; text: string }[]; structuredContent?: { result: unknown } } {
  const content = [{ type: 'text' as const, text }];
  if (clientName !== undefined && !clientName.startsWith('gemini-cli')) return { content };
  const result = jsonOrText(text);
  return result === text || isRecord(result)
    ? { content }
    : { content, structuredContent: { result } };
}
