import { LigandError } from '@ligand/std/errors';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { limit, writtenText } from './common/arguments.js';
import { uuid } from '../wire/scalars.js';
import { READS } from './common/hints.js';
import { defineTool, toolInputSchema } from './define-tool.js';
import { JsonFailure, runTool } from './run-tool.js';
import type { ToolContext } from './tool-context.js';

const PEER = '0b9f7c1e-52aa-4c0d-9e11-3f6a8d2b7c44';
const context = {} as ToolContext;
const echo = defineTool({
  name: 'echo',
  short: 'Gives its arguments back.',
  whenToUse: 'In tests.',
  section: 'a2a',
  input: z.object({
    text: writtenText,
    peer: z.string().trim().pipe(uuid).describe('Peer ID from list_peers').optional(),
    limit: limit(20, 500),
    scope: z.enum(['LOCAL', 'TEAM']).optional(),
  }),
  hints: READS,
  run: async (_context, input) => JSON.stringify(input),
});
const throwing = (error: unknown) => ({ ...echo, run: () => Promise.reject(error) });

test.each([
  [{ peer: null, limit: null, scope: '' }, { limit: 20 }],
  [{ limit: ' 7 ' }, { limit: 7 }],
  [{ limit: -1 }, { limit: 20 }],
  [{ limit: 9000 }, { limit: 500 }],
  [{ scope: ' team' }, { limit: 20, scope: 'TEAM' }],
  [{ peer: ` ${PEER.toUpperCase()}\n` }, { limit: 20, peer: PEER }],
])('%j is read as %j', async (args, read) => {
  const { text } = await runTool(echo, context, { text: ' 12 ', ...args });
  expect(JSON.parse(text)).toEqual({ text: ' 12 ', ...read });
});

test.each([
  [undefined, 'text: is required'],
  [{ text: ' \n' }, 'text: must not be blank'],
  [{ text: 'a', peer: '../admin' }, 'peer: must be a UUID'],
  [{ text: 'a', limit: 'many' }, 'limit: expected number'],
  [{ text: 'a', scope: 'WORLD' }, 'scope: Invalid option'],
])('%j is refused by name', async (args, reason) => {
  const result = await runTool(echo, context, args);
  expect(result).toEqual({ isError: true, text: expect.stringContaining(reason) });
});

test('a failure gives its cause, the next step and whether to retry', async () => {
  const problem = { code: 'busy', message: 'It is busy.', hint: 'Wait.', retryable: true };
  const run = (error: unknown) => runTool(throwing(error), context, { text: 'a' });

  expect(await run(new LigandError(problem))).toEqual({
    isError: true,
    text: 'Error: It is busy. Wait. (busy, safe to retry)',
  });
  expect(await run(new JsonFailure(problem, { id: 1 }))).toEqual({
    isError: true,
    text: '{"error":"It is busy.","id":1,"code":"busy","hint":"Wait.","retryable":true}',
  });
});

test('the published schema is plain, and shows optional arguments as optional', () => {
  expect(toolInputSchema(echo)).toEqual({
    type: 'object',
    properties: {
      text: { type: 'string' },
      peer: { type: 'string', description: 'Peer ID from list_peers' },
      limit: { type: 'integer', description: 'Default 20' },
      scope: { type: 'string', enum: ['LOCAL', 'TEAM'] },
    },
    required: ['text'],
  });
});
