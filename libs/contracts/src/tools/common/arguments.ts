import * as z from 'zod';

// A description here is sent to the model once for each tool that uses it, so each is short.

export const peer = z.string().trim().min(1, 'must not be empty').describe('Peer name or ID');

export const sourceWorkspaceId = z.string().trim().optional().describe('Act as this workspace');

export const activityId = z.string().trim().min(1, 'must not be empty');

/** Text that says something. It is passed on exactly as it was written. */
export const writtenText = z.string().refine((text) => text.trim() !== '', 'must not be blank');

/** What both ways of delegating take. */
export const delegationInput = z.object({
  workspace_id: peer,
  task: writtenText.describe('All that the peer needs to know'),
  task_id: z.string().trim().optional().describe('To answer its question'),
  source_workspace_id: sourceWorkspaceId,
});

/** A `limit` that is `usual` when it is absent, zero or negative. */
export function limit(usual: number, most = Infinity): z.ZodType<number, number | undefined> {
  return z
    .int()
    .optional()
    .transform((asked = 0) => (asked > 0 ? Math.min(asked, most) : usual))
    .describe(`Default ${usual}`);
}
