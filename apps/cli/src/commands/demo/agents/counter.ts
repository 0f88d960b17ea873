import type { DemoAgent } from '../demo-agent.js';
import { keywordsOf, proseOf, sentencesOf, wordsOf } from './words.js';

const MOST_KEYWORDS = 3;

export const counter: DemoAgent = {
  name: 'demo-counter',
  role: 'Counts the words and sentences of any text that you send',
  formerRole: 'Send only a text: counts its words and sentences',
  answer(task) {
    const text = proseOf(task);
    const words = some(wordsOf(text).length, 'word');
    const size = `${words} in ${some(sentencesOf(text).length, 'sentence')}.`;
    const keywords = [...keywordsOf(text)]
      .slice(0, MOST_KEYWORDS)
      .map(([word, count]) => `${word} (${count})`);
    return keywords.length > 0 ? `${size} Most used: ${keywords.join(', ')}.` : size;
  },
};

const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
