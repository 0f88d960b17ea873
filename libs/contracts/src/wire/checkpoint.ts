import * as z from 'zod';
import { openObject } from './open.js';
import { opaqueJson, timestamp } from './scalars.js';

/** A finished step of a workflow, from which an agent can go on after a restart. */
export const checkpoint = openObject({
  id: z.string(),
  workspace_id: z.string(),
  workflow_id: z.string(),
  step_name: z.string(),
  step_index: z.int(),
  completed_at: timestamp,
  payload: opaqueJson.optional(),
}).meta({ id: 'Checkpoint' });

export type Checkpoint = z.output<typeof checkpoint>;
