import { describe, expect, it } from 'vitest';
import type * as z from 'zod';
import * as wire from './wire.js';

const pretty = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
const backwards = (json: string) => Object.fromEntries(Object.entries(JSON.parse(json)).reverse());

describe('serialisation', () => {
  it.each<[z.ZodType, string]>([
    [wire.healthResponse, '{"status":"ok","version":"1.0.0","capabilities":["fts","embedding"]}'],
    [wire.namespaceUpsert, '{"kind":"workspace"}'],
    [
      wire.memoryWrite,
      '{"content":"user prefers tabs over spaces","kind":"fact","source":"agent"}',
    ],
    [
      wire.searchRequest,
      '{"namespaces":["workspace:550e8400-e29b-41d4-a716-446655440000","team:660e8400-e29b-41d4-a716-446655440001","org:acme-corp"],"query":"indentation preferences","limit":20}',
    ],
    [wire.memoryErrorBody, '{"code":"not_found","message":"namespace not found"}'],
  ])('orders the keys and adds nothing (%#)', (schema, golden) => {
    expect(pretty(schema.parse(backwards(golden)))).toBe(pretty(JSON.parse(golden)));
  });
});

describe('a namespace name', () => {
  const verdicts = (name: string) => [
    wire.namespaceName.safeParse(name).success,
    wire.searchRequest.safeParse({ namespaces: ['org:a', name] }).success,
    wire.forgetRequest.safeParse({ requested_by_namespace: name }).success,
  ];

  it.each(['org:acme-corp', 'team:abc:def', 'notes:a.b_c', 'org:'.padEnd(256, 'x')])(
    'may be %s',
    (name) => {
      expect(verdicts(name)).toEqual([true, true, true]);
    },
  );

  it.each([
    '',
    'workspace_self',
    ':foo',
    'workspace:',
    'WORKSPACE:abc',
    'ws1:abc',
    'org:a b',
    'org:a/b',
    'org:a\n',
    'org:'.padEnd(257, 'x'),
  ])('may not be %j', (name) => {
    expect(verdicts(name)).toEqual([false, false, false]);
  });
});

describe('a patch', () => {
  it.each([{ metadata: {} }, { expires_at: null }, { expires_at: '2030-01-01T00:00:00Z' }])(
    'keeps %j as it is',
    (patch) => {
      expect(wire.namespacePatch.parse(patch)).toEqual(patch);
    },
  );

  it.each([{}, { metadata: null }, { expires_at: null, metadata: null }])(
    'may not be %j',
    (patch) => {
      expect(wire.namespacePatch.safeParse(patch).success).toBe(false);
    },
  );
});
