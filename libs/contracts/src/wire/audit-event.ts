import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

export const auditOperations = ['task_start', 'llm_call', 'tool_call', 'task_end'] as const;

/** A link in an agent's signed chain of actions. It holds hashes of the content, never the content. */
export const auditEvent = openObject({
  id: z.string(),
  workspace_id: z.string(),
  timestamp,
  agent_id: z.string(),
  session_id: z.string(),
  operation: openEnum(auditOperations),
  input_hash: z.string().nullable().describe('SHA-256, in hex.'),
  output_hash: z.string().nullable().describe('SHA-256, in hex.'),
  model_used: z.string().nullable().describe('The name of a model or a tool.'),
  human_oversight_flag: z.boolean(),
  risk_flag: z.boolean(),
  prev_hmac: z.string().nullable().describe("Null on an agent's first event."),
  hmac: z.string(),
}).meta({ id: 'AuditEvent' });

/** The hub's signed record of where a chain ends. */
export const auditHead = openObject({
  workspace_id: z.string(),
  agent_id: z.string(),
  length: z.int(),
  last_hmac: z.string().nullable(),
  seal: z.string(),
}).meta({ id: 'AuditHead' });

export type AuditHead = Pick<
  z.output<typeof auditHead>,
  'workspace_id' | 'agent_id' | 'length' | 'last_hmac' | 'seal'
>;
export type AuditEvent = z.output<typeof auditEvent>;
