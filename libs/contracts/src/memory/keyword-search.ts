const MOST_KEYWORDS = 6;

const FUNCTION_WORDS =
  /^(?:a|about|all|an|and|any|are|as|at|be|been|but|by|can|could|did|do|does|for|from|had|has|have|he|her|his|how|i|if|in|is|it|its|me|my|no|not|of|on|or|our|she|should|so|that|the|their|them|there|they|this|to|us|was|we|were|what|when|where|which|who|why|will|with|would|you|your)$/;

/** The words of a question that are worth a search of their own. Long words are the rarer ones. */
export function keywordsOf(question: string): string[] {
  const words = [
    ...new Intl.Segmenter('en', { granularity: 'word' }).segment(question.slice(0, 2000)),
  ]
    .filter(({ isWordLike }) => isWordLike)
    .map(({ segment }) => segment.toLowerCase().replace(/['’]s$/, ''))
    .filter((word) => !FUNCTION_WORDS.test(word) && !/^[a-z]$/.test(word));
  return [...new Set(words)].sort((a, b) => b.length - a.length).slice(0, MOST_KEYWORDS);
}

/**
 * Ranks by relevance where a search can only ask for all of its words: it searches for each keyword,
 * and a keyword that finds little counts most. Scores are below 1.
 */
export async function searchByKeywords<Row extends { id: string }>(
  question: string,
  search: (keyword: string) => Promise<Row[]>,
): Promise<(Row & { score: number })[]> {
  const lists = await Promise.all(keywordsOf(question).map(search));
  const known = new Set(lists.flat().map(({ id }) => id)).size;
  const scored = new Map<string, Row & { score: number }>();
  for (const list of lists) {
    const worth = Math.log(1 + known / list.length) / Math.log(2 + known) / lists.length;
    for (const row of list)
      scored.set(row.id, { ...row, score: (scored.get(row.id)?.score ?? 0) + worth });
  }
  return [...scored.values()].sort((a, b) => b.score - a.score);
}
