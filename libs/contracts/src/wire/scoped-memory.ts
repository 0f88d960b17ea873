import * as z from 'zod';
import { openEnum, openObject } from './open.js';
import { timestamp } from './scalars.js';

/** Who can read a memory: its author, the author's team, or everyone. */
export const memoryScope = z.enum(['LOCAL', 'TEAM', 'GLOBAL']);

export const scopedMemory = openObject({
  id: z.string(),
  workspace_id: z.string().describe('The author.'),
  author_name: z.string().optional().describe('From `recall` and `searchAll`.'),
  content: z.string(),
  scope: openEnum(memoryScope.options),
  namespace: z.string(),
  created_at: timestamp,
  similarity_score: z.number().optional().describe('Present when the search was by meaning.'),
  score: z.number().optional().describe('Present when ranked by relevance. Higher is better.'),
}).meta({ id: 'ScopedMemory' });

export type MemoryScope = z.output<typeof memoryScope>;
export type ScopedMemory = z.output<typeof scopedMemory>;
