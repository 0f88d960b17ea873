const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

export const countWords = {
  name: 'count_words',
  description: 'Counts the words in a text.',
  invoke: ({ text }) => [...segmenter.segment(text)].filter((part) => part.isWordLike).length,
};
