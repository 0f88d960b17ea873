import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromMrkdwn, toMrkdwn } from '../slack/mrkdwn.js';
import { readMarkdown } from './read-markdown.js';
import { intoPieces } from './rich-text.js';
import { splitText } from './split-text.js';
import { code, codeBlock } from './write-markdown.js';

it.each([
  ['## **Done** today\n\n*a* ~~b~~ `c<d`', '*Done today*\n\n_a_ ~b~ `c&lt;d`'],
  [
    '[the **PR**](https://x.test/a?b=1&c|d) https://y.test/a_b_c',
    '<https://x.test/a?b=1&amp;c%7Cd|the PR> <https://y.test/a_b_c>',
  ],
  ['[run](javascript:x) [log](http://localhost:1)', 'run (javascript:x) log (http://localhost:1)'],
  ['- a\n  1. b\n  2. c\n- [x] d', '• a\n    1. b\n    2. c\n☑ d'],
  ['> **one\n> two**', '> *one*\n> *two*'],
  ['```ts\n**a** <b>\n```', '```\n**a** &lt;b&gt;\n```'],
  [
    '| a | bb |\n|-|-|\n| [c](https://c.test) | d |',
    '```\na                   bb\n------------------  --\nc (https://c.test)  d\n```',
  ],
  ['un**believ**able', 'un\u200b*believ*\u200bable'],
  ['snake_case_name, 2 * 3, ~/a and ~/b, A&amp;B', 'snake_case_name, 2 * 3, ~/a and ~/b, A&amp;B'],
  ['<!channel> <@U1> [x](<!here>)', '&lt;!channel&gt; &lt;@U1&gt; [x](&lt;!here&gt;)'],
])('shows %j on Slack', async (markdown, mrkdwn) => {
  expect(toMrkdwn(await readMarkdown(markdown))).toBe(mrkdwn);
});

it.each([
  [
    '<https://a.test?x=1&amp;y|docs> <https://b.test>',
    '[docs](https://a.test?x=1&y) https://b.test',
  ],
  [
    '<#C1|dev> <!here> <@U2> <mailto:a@b.test|a@b.test> <!subteam^S1|@ops>',
    '#dev @here @U2 a@b.test @ops',
  ],
  ['*bold* ~gone~ 2*3*4 `*a* &lt;b&gt;` &amp;lt;', '**bold** ~~gone~~ 2*3*4 `*a* <b>` &lt;'],
])("reads Slack's %j", (mrkdwn, markdown) => expect(fromMrkdwn(mrkdwn)).toBe(markdown));

const markdown = fc.string({
  unit: fc.constantFrom(
    'a',
    '😀',
    ' ',
    '\n',
    '*',
    '**',
    '_',
    '`',
    '```',
    '> ',
    '- ',
    '# ',
    '|',
    '<@U1>',
    '[b](https://c.test)',
  ),
  maxLength: 40,
  size: 'max',
});

it('cuts any text into pieces whose spans lie inside them, and that mention nobody', async () => {
  const property = fc.asyncProperty(markdown, async (source) => {
    const whole = await readMarkdown(source);
    for (const piece of intoPieces(whole, splitText(whole.text, 8))) {
      for (const { offset, length } of piece.spans)
        expect(piece.text.slice(offset, offset + length)).toHaveLength(length);
      expect(toMrkdwn(piece)).not.toMatch(/<(?!https:)/);
    }
  });
  await fc.assert(property, { seed: 1 });
});

it('shows any text whole as code', async () => {
  const property = fc.asyncProperty(markdown, async (source) => {
    const text = `x${source}x`;
    expect((await readMarkdown(codeBlock(text))).text).toBe(text);
    expect((await readMarkdown(code(text))).text).toBe(text.replace(/\s+/g, ' '));
  });
  await fc.assert(property, { seed: 1 });
});

it.each(['*a '.repeat(10_000), `${'>'.repeat(5000)}a`, `${'- '.repeat(5000)}a`])(
  'leaves a text as it is when it is all marks',
  async (text) => {
    expect(await readMarkdown(text)).toEqual({ text, spans: [] });
  },
);
