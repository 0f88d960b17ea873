import type { DemoAgent } from '../demo-agent.js';
import { keywordsOf, proseOf, sentencesOf, wordsOf } from './words.js';

const MOST_SENTENCES = 2;

/** Keeps the sentences that are richest in the text's own keywords, in their order. */
export const summariser: DemoAgent = {
  name: 'demo-summariser',
  role: 'Picks the two key sentences of any text that you send',
  formerRole: 'Send only a text: picks its two key sentences',
  answer(task) {
    const text = proseOf(task);
    const keywords = keywordsOf(text);
    const scored = [...new Set(sentencesOf(text))].map((sentence, place) => {
      const words = wordsOf(sentence);
      const weight = [...new Set(words)].reduce((sum, word) => sum + (keywords.get(word) ?? 0), 0);
      // The plain sum would favour the longest sentence, and the mean the shortest.
      return { sentence, place, score: weight / Math.sqrt(words.length) };
    });
    const best = scored.sort((one, other) => other.score - one.score).slice(0, MOST_SENTENCES);
    const inOrder = best.sort((one, other) => one.place - other.place);
    return inOrder.map(({ sentence }) => sentence).join(' ') || 'There are no words to summarise.';
  },
};
