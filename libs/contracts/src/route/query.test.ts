import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { decodeQuery, encodeQuery } from './query.js';

const schema = z.object({
  q: z.string().optional(),
  limit: z.int().optional(),
  exact: z.boolean().optional(),
  tags: z.array(z.string()).optional(),
});
const decode = (search) => decodeQuery(schema, new URLSearchParams(search));

test('a query comes back as it was written', () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const query = fc.record(
    {
      q: text,
      limit: fc.maxSafeInteger(),
      exact: fc.boolean(),
      tags: fc.array(text, { minLength: 1 }),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(query, (written) => void expect(decode(encodeQuery(written))).toEqual(written)),
  );
});

test('a list repeats its key, and one value is a list of one', () => {
  expect(encodeQuery({ tags: ['a', 'b'], q: undefined })).toBe('?tags=a&tags=b');
  expect(decode('tags=a')).toEqual({ tags: ['a'] });
});

test('an empty value is absent, and text that is no number is left for the schema to refuse', () => {
  expect(decode('q=&limit=ten&exact=TRUE')).toEqual({ limit: 'ten', exact: true });
});
