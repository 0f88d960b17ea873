import { expect, test } from 'vitest';
import { findingsOf, typedExchanges } from './test-support/exchanges.js';

const typeOf = (value) => (Array.isArray(value) ? 'array' : typeof value);

function* fieldsOf(value, path: string[]): Generator<[string[], unknown]> {
  if (value === null) return;
  yield [path, value];
  if (typeof value !== 'object') return;
  for (const [key, inner] of Object.entries(value)) yield* fieldsOf(inner, [...path, key]);
}

function withField(exchange, path: string[], value: unknown) {
  const copy = structuredClone(exchange);
  path.slice(0, -1).reduce((holder, key) => holder[key], copy)[path.at(-1)!] = value;
  return copy;
}

test.each(typedExchanges)(
  '$request.method $request.path fits, until any one field changes its type',
  async (exchange) => {
    expect(await findingsOf(exchange)).toEqual([]);
    const fields = ['request', 'response']
      .flatMap((side) => [...fieldsOf(exchange[side].body, [side, 'body'])])
      .filter(([path]) => path.length > 2);
    expect(fields.length).toBeGreaterThan(1);
    for (const [path, value] of fields) {
      for (const other of ['text', 7, false, [], {}]) {
        if (typeOf(other) === typeOf(value)) continue;
        const findings = await findingsOf(withField(exchange, path, other));
        expect(findings, JSON.stringify(other)).toContain(`misfit ${path.join('.')}`);
      }
    }
  },
);
