import { expect, it } from 'vitest';
import { counter } from './counter.js';
import { summariser } from './summariser.js';

const noTools = () => Promise.reject(new Error('A worker needs no tools.'));
const TEXT = 'Bees make honey. It rained.\r\n\r\nHoney feeds bees\nall winter! Who knew?';
const MARKDOWN = '# Bees\n\nRun this:\n\n```sh\nbees bees\n```\n\n| a | b |\n\n- See [bees](x.md).';

it.each([
  [TEXT, '12 words in 4 sentences. Most used: bees (2), honey (2), make (1).'],
  ['Café', '1 word in 1 sentence. Most used: café (1).'],
  [MARKDOWN, '4 words in 2 sentences. Most used: run (1), see (1), bees (1).'],
  ['?!', '0 words in 0 sentences.'],
])('counts %j', (text, answer) => {
  expect(counter.answer(text, noTools)).toBe(answer);
});

it.each([
  [TEXT, 'Bees make honey. Honey feeds bees all winter!'],
  [MARKDOWN, 'Run this: See bees.'],
  ['# Only a heading', '# Only a heading'],
  ['?!', 'There are no words to summarise.'],
])('summarises %j', (text, answer) => {
  expect(summariser.answer(text, noTools)).toBe(answer);
});
