import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

export const approvalDecision = z.enum(['approved', 'denied']);

export const approvalStatus = openEnum(['pending', ...approvalDecision.options, 'escalated']);

const approvalBase = openObject({
  id: z.string(),
  action: z.string(),
  reason: z.string().nullable(),
  status: approvalStatus,
  created_at: timestamp,
  command: z.string().nullable().optional().describe('What would be run. Hub only.'),
  diff: z.string().nullable().optional().describe('What would be changed. Hub only.'),
});

/** An agent's request for a person's consent. */
export const approval = approvalBase
  .extend({
    task_id: z.string().nullable(),
    decided_by: z
      .string()
      .nullable()
      .describe('`auto-expired` when nobody answered in time, `withdrawn` when the agent gave up.'),
    note: z.string().nullable().optional().describe('What the person added. Hub only.'),
    decided_at: timestamp.nullable(),
  })
  .meta({ id: 'Approval' });

/** An open request in the admin's list. */
export const pendingApproval = approvalBase
  .extend({
    workspace_id: z.string(),
    workspace_name: z.string(),
    task_id: z.string().optional().describe('Hub only.'),
  })
  .meta({ id: 'PendingApproval' });

export type Approval = z.output<typeof approval>;
export type PendingApproval = z.output<typeof pendingApproval>;
