import { expect, test } from 'vitest';
import * as z from 'zod';
import { secretsByKey } from './secret.js';

test('secrets keep every key, and are described as a plain record', () => {
  const text = '{"__proto__":"a","___proto__":"b","constructor":"c"}';
  expect(JSON.stringify(secretsByKey.parse(JSON.parse(text)))).toBe(text);
  expect(secretsByKey.safeParse(JSON.parse('{"__proto__":{}}')).success).toBe(false);
  expect(z.toJSONSchema(secretsByKey, { io: 'input' })).toEqual(
    z.toJSONSchema(z.record(z.string(), z.string()), { io: 'input' }),
  );
});
