import { expect, test } from 'vitest';
import { mcpContent } from './mcp-content.js';

test.for([
  ['[1]', 'gemini-cli-mcp-client', { result: [1] }],
  ['[]', undefined, { result: [] }],
  ['42', undefined, { result: 42 }],
  ['[1]', 'claude-code', undefined],
  ['{"a":1}', undefined, undefined],
  ['[TOOL_RESULT]', undefined, undefined],
] as const)(
  '%s for %s keeps its text, and has an object only where Gemini CLI needs one',
  ([text, client, object]) => {
    expect(mcpContent(text, client)).toEqual({
      content: [{ type: 'text', text }],
      structuredContent: object,
    });
  },
);
