import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

export const transcriptKind = z.enum(['prompt', 'reply', 'tool_call', 'error']);

export const toolCallStatus = z.enum(['pending', 'in_progress', 'completed', 'failed']);

/** One thing that an agent was told, said or did, as the hub keeps it. */
export const transcriptLine = openObject({
  id: z.string(),
  number: z.int().describe("Its place in the agent's transcript, from 1."),
  task_id: z.string().nullable(),
  kind: openEnum(transcriptKind.options),
  text: z.string().describe('Of a tool call, its title.'),
  tool_kind: z.string().nullable().describe('Such as `read`, `edit` or `execute`.'),
  status: openEnum(toolCallStatus.options).nullable(),
  detail: z.string().nullable().describe("A tool call's command, diff or output."),
  created_at: timestamp,
  updated_at: timestamp,
}).meta({ id: 'TranscriptLine' });

export type TranscriptLine = z.output<typeof transcriptLine>;
