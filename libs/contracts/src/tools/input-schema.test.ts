import { expect, test } from 'vitest';
import * as z from 'zod';
import * as zod3 from 'zod/v3';
import { READS } from './common/hints.js';
import { defineTool, toolInputSchema } from './define-tool.js';

const spec = {
  name: 'probe',
  short: 'Probes.',
  whenToUse: 'In tests.',
  section: 'a2a',
  hints: READS,
  run: async () => '',
} as const;
const declare = (field: z.ZodType) => defineTool({ ...spec, input: z.object({ field }) });

test.each([
  [z.union([z.string(), z.object({})]), 'field uses anyOf'],
  [z.union([z.string(), z.number()]), 'field uses'],
  [z.literal('one'), 'field uses const'],
  [z.object({}).meta({ id: 'ProbedPart' }), 'field uses $ref'],
  [z.array(z.object({ deep: z.literal(1) })), 'field.*.deep uses const'],
  [z.record(z.string(), z.literal(1)).nullable(), 'field.* uses const'],
  [z.date(), 'The input of probe'],
])('a spec that some model would refuse fails where it is declared: %#', (field, reason) => {
  expect(() => declare(field)).toThrow(reason);
});

test.each([
  [z.uuid().nullable(), { type: 'string', description: '(may be null)' }],
  [z.record(z.string(), z.string()), { type: 'object', additionalProperties: { type: 'string' } }],
  [z.record(z.string(), z.unknown()), { type: 'object' }],
  [
    z.object({ const: z.int().default(1) }),
    { type: 'object', properties: { const: { type: 'integer', default: 1 } } },
  ],
])('maps, objects and nullable fields are published plainly: %#', (field, published) => {
  expect(toolInputSchema(declare(field)).properties.field).toEqual(published);
});

test('an argument with a default shows as optional', () => {
  expect(toolInputSchema(declare(z.string().default('a'))).required).toBeUndefined();
});

test('a tool without a CLI form has to say why', () => {
  expect(() => defineTool({ ...spec, input: z.object({}), cli: null })).toThrow('whyNoCli');
});

test.each([
  [z.number().int().positive(), { type: 'integer', minimum: 1 }],
  [z.int().negative(), { type: 'integer', maximum: -1 }],
  [z.int().gt(1.5).lt(4.5), { type: 'integer', minimum: 2, maximum: 4 }],
  [z.int().positive().min(5), { type: 'integer', minimum: 5 }],
  [z.int().positive().nullable(), { type: 'integer', minimum: 1, description: '(may be null)' }],
  [z.int().multipleOf(5), { type: 'integer', description: '(a multiple of 5)' }],
  [
    z.number().positive().lt(1).describe('A share.'),
    { type: 'number', minimum: 0, maximum: 1, description: 'A share. (above 0, below 1)' },
  ],
])('exclusive bounds and steps are published plainly: %#', (field, published) => {
  expect(toolInputSchema(declare(field)).properties.field).toEqual(published);
});

test('a zod 3 schema is refused by name', () => {
  const input = zod3.object({}) as never;
  expect(() => defineTool({ ...spec, input })).toThrow('probe is a zod 3 schema');
});
