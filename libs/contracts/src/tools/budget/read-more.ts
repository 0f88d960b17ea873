import * as z from 'zod';
import { READS } from '../common/hints.js';
import { defineTool } from '../define-tool.js';
import { nextPage, READ_MORE } from './fit-result.js';

export const readMore = defineTool({
  name: READ_MORE,
  short: 'Get the next part of a truncated result.',
  whenToUse:
    'Use it when a result says that it was truncated and you need what was left out, such as the end of a long message. Pass the cursor that came with it. Each part gives the cursor of the next, and a cursor lasts an hour.',
  section: 'a2a',
  input: z.object({ cursor: z.string().trim() }),
  hints: READS,
  cli: null,
  whyNoCli: 'A cursor ends with its process. In a shell, --json gives the whole result.',
  run: (_context: unknown, { cursor }) => Promise.resolve(cursor).then(nextPage),
});
