const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*(?:['’]\p{L}+)?/gu;
const SENTENCE_END = /(?<=[.!?]["')”]?)\s+|(?<=[。！？])|\n\r?\n/u;

/** English words that say nothing about a text's subject. */
const COMMON = new Set(
  `a about after all an and any are as at be been before but by can do does for from had has have he
  her his how i if in into is it its my no not of on once one or our she so than that the their them
  then there they this to until use was we were what when which who will with without you your`.split(
    /\s+/,
  ),
);

export const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

export function sentencesOf(text: string): string[] {
  return text
    .split(SENTENCE_END)
    .map((sentence) => sentence.replace(/\s+/g, ' ').trim())
    .filter((sentence) => wordsOf(sentence).length > 0);
}

/** How often each telling word occurs, the most frequent first. */
export function keywordsOf(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of wordsOf(text)) {
    if (!COMMON.has(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return new Map([...counts].sort(([, one], [, other]) => other - one));
}

/** A text without its Markdown code, tables, headings and link targets, unless that is all it has. */
export function proseOf(text: string): string {
  const prose = text
    .replace(/^ *```[^]*?^ *```.*/gm, '\n')
    .replace(/^(?:#+ |\||<).*/gm, '\n')
    .replace(/^ *[-*] /gm, '\n')
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1');
  return wordsOf(prose).length > 0 ? prose : text;
}
