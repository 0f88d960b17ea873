import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSkillMd, parseYaml } from './index.js';

describe('parseYaml', () => {
  it.each([
    ['[yes, No, on, OFF, y, n, ., e2, 1.5]', [true, false, true, false, 'y', 'n', '.', 'e2', 1.5]],
    ['canvas: {x: 1, y: 2}', { canvas: { x: 1, y: 2 } }],
    ['a: 1\na: 2', { a: 2 }],
    ['a: &a {b: 1, c: 1}\nd: {c: 2, <<: *a}', { a: { b: 1, c: 1 }, d: { b: 1, c: 2 } }],
    ['\uFEFFa: 1\rb: |\r\n  two\r\n', { a: 1, b: 'two\n' }],
    ['# nothing', null],
  ])('reads %j', (text, value) => {
    expect(parseYaml(text).value).toEqual(value);
    expect(parseYaml(Buffer.from(text, 'utf16le')).value).toEqual(value);
  });

  it('reads JSON', () => {
    fc.assert(
      fc.property(fc.json({ maxDepth: 4 }), (json) => {
        expect(JSON.stringify(parseYaml(json).value)).toBe(json);
      }),
    );
  });

  it('finds the line of a field, or of its parent', () => {
    const { lineOf } = parseYaml('a: 1\nb:\n  - c: 1\n    d: 2\na: 2');
    expect([['a'], ['b', 0, 'd'], ['b', 0, 'z'], ['a', 'z']].map(lineOf)).toEqual([5, 4, 3, 5]);
  });

  const bomb = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
  it.each([
    ['expands', ['a0: &a0 x', ...bomb].join('\n')],
    ['expands', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(100)}]`],
    ['nested', '['.repeat(500_000)],
    ['nested', 'a: &a [*a]'],
    ['larger', 'x'.repeat(2 ** 20 + 1)],
    ['second document', 'a: 1\n---\nb: 2'],
    ['code fence', '```yaml\na: 1\n```'],
    ['no-break space', 'a:\u00A01\nb: 2'],
    ['starts with a slash', '// note\n{"a": 1}'],
    ['tab', 'a:\n\tb: 1'],
  ])('refuses with "%s"', (cause, text) => {
    expect(() => parseYaml(text)).toThrow(cause);
  });

  it.each(['"hunter2', '*hunter2', '!hunter2', '|hunter2', 'a: hunter2', '"\\Uhunter2"'])(
    'does not quote the bad value %s',
    (value) => {
      expect(() => parseYaml(`a: 1\nb: ${value}`)).toThrow(/^The YAML (?!.*hunter2)/);
    },
  );
});

describe('parseSkillMd', () => {
  it('ends the front matter only at a line of its own', () => {
    expect(parseSkillMd('---\r\nname: a --- b\r\n--- \r\n\r\nText\r\n---\r\n')).toMatchObject({
      frontMatter: { name: 'a --- b' },
      body: 'Text\n---',
      errors: [],
    });
  });

  it.each([
    ['Text', 1, 'must begin'],
    ['---\nname: a', 1, 'no closing'],
    ['---\n- a\n---', 2, 'mapping'],
    ['---\na: 1\nb: c: d\n---', 3, 'inside a value'],
  ])('reports %j', (text, line, cause) => {
    const [error] = parseSkillMd(text).errors;
    expect(error?.line).toBe(line);
    expect(error?.message).toContain(cause);
  });

  it('never throws', () => {
    const text = fc.string().map((yaml) => `---\n${yaml}\n---`);
    fc.assert(
      fc.property(fc.oneof(text, fc.uint8Array()), (source) => {
        expect(parseSkillMd(source).frontMatter).toBeTypeOf('object');
      }),
    );
  });
});
