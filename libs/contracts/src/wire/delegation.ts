import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

export const delegationStatus = openEnum([
  'pending',
  'dispatched',
  'queued',
  'input-required',
  'completed',
  'failed',
]);

/** A delegation's request or its result. A finished delegation is usually listed as both. */
export const delegationRow = openObject({
  id: z.string().describe("The row's id, not the delegation's."),
  type: openEnum(['delegation']),
  source_id: z.string(),
  target_id: z.string(),
  summary: z.string(),
  status: delegationStatus,
  created_at: timestamp,
  delegation_id: z.string().optional(),
  error: z.string().optional(),
  response_preview: z.string().optional().describe('The first 300 bytes of the answer.'),
  response_text: z
    .string()
    .optional()
    .describe('The whole answer. Hub only, with `delegation_id`.'),
}).meta({ id: 'Delegation' });

export type DelegationStatus = z.output<typeof delegationStatus>;
export type DelegationRow = z.output<typeof delegationRow>;
