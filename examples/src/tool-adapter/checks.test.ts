import { expect, test } from 'vitest';

test.each([
  ['MCP', () => import('./check-mcp.js')],
  ['LangChain', () => import('./check-langchain.js')],
  ['Vercel AI', () => import('./check-vercel-ai.js')],
])('the %s adapter passes the test kit', (_name, check) => expect(check()).resolves.toBeDefined());

test("the manual's tool matches its snapshot", () =>
  expect(import('./check-drift.js')).resolves.toBeDefined());
