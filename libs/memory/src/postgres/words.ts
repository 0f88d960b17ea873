// PostgreSQL's own parser follows the server's locale, and finds no words in text without spaces.
// So text is split here, the same way on every server, and the database only stems.

const LONGEST_WORD = 100;
/** Past this many words, each is kept once. */
const COUNTED_WORDS = 10_000;
const MOST_WORDS = 200_000;

/** Scripts with no spaces between words, or, as in Korean, before endings. */
const UNSPACED = [
  'Han',
  'Hiragana',
  'Katakana',
  'Hangul',
  'Thai',
  'Lao',
  'Khmer',
  'Myanmar',
  'Tibetan',
]
  .map((script) => `\\p{sc=${script}}`)
  .join('');
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`;
/** The long-vowel mark belongs to no one script. */
const RUN_LETTER = `[[${UNSPACED}ー]&&${LETTER}]`;
const PIECE = new RegExp(
  `(${RUN_LETTER}{1,1000})|[${LETTER}--${RUN_LETTER}]{1,${LONGEST_WORD}}`,
  'gv',
);
/** Accents, the vowel points of Hebrew and Arabic, and the selectors of a glyph's variants. */
const OPTIONAL_MARK = /(?=\p{Mn})[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\ufe00-\ufe0f]/gu;

/** What a memory is found by. A run without spaces gives each character and each pair. */
export function contentWords(content: string): string[] {
  const counted: string[] = [];
  const rest = new Set<string>();
  for (const word of wordsOf(content, (run) => [...run, ...pairsOf(run)])) {
    if (counted.length < COUNTED_WORDS) counted.push(word);
    else if (rest.add(word).size >= MOST_WORDS) break;
  }
  return [...counted, ...rest];
}

/** What a memory must hold to match. A run without spaces asks for each of its pairs. */
export function queryWords(query: string): Generator<string> {
  return wordsOf(query, (run) => (run.length === 1 ? run : pairsOf(run)));
}

/** What may be a whole word in a run without spaces: any Han character, or a first Korean syllable. */
export function hintWords(query: string): string[] {
  return fold(query).match(/\p{sc=Han}|(?<!\p{sc=Hangul})\p{sc=Hangul}/gu) ?? [];
}

function* wordsOf(text: string, split: (run: string[]) => string[]): Generator<string> {
  for (const [word, run] of fold(text).matchAll(PIECE)) {
    if (run === undefined) yield word;
    else yield* split(Array.from(run));
  }
}

function pairsOf(run: string[]): string[] {
  return run.slice(1).map((_, index) => run.slice(index, index + 2).join(''));
}

/** Evens out case, accents and width. Upper case on the way makes ß and ss the same. */
function fold(text: string): string {
  const bare = text.normalize('NFKD').replace(OPTIONAL_MARK, '').normalize('NFC');
  return bare.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}
