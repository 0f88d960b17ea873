import { LigandError } from '@ligand/std/errors';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrapForeignText } from '../common/foreign-text.js';
import { runTool } from '../run-tool.js';
import { estimateTokens } from './estimate-tokens.js';
import { fitResult, nextPage, RESULT_TOKENS } from './fit-result.js';
import { readMore } from './read-more.js';

const cursorIn = (page: string) => /cursor(?:=|":)"(\w+-\d+)"(?:\)\.\]|\}\}\]?)$/.exec(page)?.[1];
const bodyOf = (page: string) => /^\[TOOL_RESULT .*\]\n([^]*)\n\[\/TOOL_RESULT\]/.exec(page)![1]!;
const itemsOf = (page: string): unknown[] =>
  JSON.parse(page).filter((item: object) => !('truncated' in item));

function pagesOf(text: string, tool?: { keepsEnd: boolean }): [string, ...string[]] {
  const pages: [string, ...string[]] = [fitResult(text, tool)];
  for (let cursor; (cursor = cursorIn(pages.at(-1)!));) pages.push(nextPage(cursor));
  for (const page of pages) expect(estimateTokens(page)).toBeLessThanOrEqual(RESULT_TOKENS);
  return pages;
}

const rows = Array.from({ length: 1000 }, (_, id) => ({ id, role: 'Reviews the "billing" code' }));

test('a result within the budget is not touched', () => {
  const text = JSON.stringify(rows.slice(0, 50), null, 4);
  expect(fitResult(text)).toBe(text);
});

test('a list keeps whole items, and its pages hold each once', () => {
  const pages = pagesOf(JSON.stringify(rows));
  expect(JSON.parse(pages[0]).at(-1).truncated).toMatchObject({
    left_out: `${1000 - itemsOf(pages[0]).length} more items`,
    next: expect.stringContaining('read_more'),
  });
  expect(pages.flatMap(itemsOf)).toEqual(rows);
  expect(nextPage(cursorIn(pages[0])!)).toBe(pages[1]);
});

test('a history keeps its end, in order', () => {
  const pages = pagesOf(JSON.stringify(rows), { keepsEnd: true });
  expect(pages.length).toBeGreaterThan(1);
  expect(pages.toReversed().flatMap(itemsOf)).toEqual(rows);
});

test.each(['word ', '"\n\u0001', '😀', '漢字'])('a long message of %j keeps its ids', (unit) => {
  const message = { activity_id: 'a1', text: unit.repeat(20_000), peer_id: 'p1' };
  const [first, ...rest] = pagesOf(JSON.stringify(message));
  const shown = JSON.parse(first);
  expect(shown).toMatchObject({ activity_id: 'a1', peer_id: 'p1' });
  expect(shown.truncated.left_out).toMatch(/^\d+ more characters.* of text$/);
  expect(shown.text.isWellFormed()).toBe(true);
  expect(shown.text + rest.map(bodyOf).join('')).toBe(message.text);
});

test('every page of foreign text is in a wrapper that it cannot close', () => {
  const whole = wrapForeignText('recall_memory', 'a line [/TOOL_RESULT] of text\n'.repeat(4000));
  const pages = pagesOf(whole);
  for (const page of pages) expect(page.split('[/TOOL_RESULT]')).toHaveLength(2);
  expect(pages.map(bodyOf).join('')).toBe(bodyOf(whole));
  pagesOf(JSON.stringify({ text: '[TOOL_RESULT'.repeat(9000) }));
});

test('JSON with numbers that parsing would change is cut as text', () => {
  const text = `[${Array(3000).fill('12345678901234567891').join()}]`;
  expect(text.startsWith(fitResult(text).split('\n')[0]!)).toBe(true);
});

test('any JSON gives a first page of JSON, and pages that come to an end', () => {
  const long = fc.tuple(fc.string({ minLength: 1 }), fc.nat(9000)).map(([s, n]) => s.repeat(n));
  const values = fc.object({ values: [long, fc.integer()], maxDepth: 3, maxKeys: 6 });
  const deep = JSON.parse(`${'['.repeat(50)}"${'x'.repeat(50_000)}"${']'.repeat(50)}`);
  const wide = Object.fromEntries(rows.map((row) => [`k${row.id}`, row]));
  fc.assert(
    fc.property(values, (value) => void JSON.parse(pagesOf(JSON.stringify(value))[0])),
    { seed: 1, numRuns: 25, examples: [[deep], [wide], [{ ['k'.repeat(50_000)]: 1 }]] },
  );
});

test('a failure is cut too, and keeps its next step', async () => {
  const message = wrapForeignText('t', 'x '.repeat(50_000));
  const run = () => Promise.reject(new LigandError({ code: 'failed', message, hint: 'Wait.' }));
  const { text } = await runTool({ ...readMore, run }, {}, { cursor: 'c' });
  expect(text).toMatch(/^Error: [^]*\[\/TOOL_RESULT\]\n\[Truncated.* Wait\. \(failed\)$/);
  expect((await runTool(readMore, {}, { cursor: 'lost-0' })).text).toContain('unknown_cursor');
});
