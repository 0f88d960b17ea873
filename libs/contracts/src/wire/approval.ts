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
});

/** An agent's request for a person's consent. */
export const approval = approvalBase
  .extend({
    task_id: z.string().nullable(),
    decided_by: z.string().nullable().describe('`auto-expired` when nobody answered in time.'),
    decided_at: timestamp.nullable(),
  })
  .meta({ id: 'Approval' });

/** An open request in the admin's list. */
export const pendingApproval = approvalBase
  .extend({ workspace_id: z.string(), workspace_name: z.string() })
  .meta({ id: 'PendingApproval' });

export type Approval = z.output<typeof approval>;
export type PendingApproval = z.output<typeof pendingApproval>;
