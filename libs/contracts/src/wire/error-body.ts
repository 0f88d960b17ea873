import * as z from 'zod';
import { openObject } from './open.js';

/** How a server refuses. Molecule sends `error` alone; the hub adds the rest of a `Problem`. */
export const errorBody = openObject({
  error: z.string().describe('The cause. The wording is not stable: branch on the status or code.'),
  code: z.string().optional(),
  hint: z.string().optional().describe('The next step.'),
  retryable: z.boolean().optional(),
  retry_after: z.int().optional().describe('Seconds to wait before the next try.'),
}).meta({ id: 'Error' });

export type ErrorBody = z.output<typeof errorBody>;
