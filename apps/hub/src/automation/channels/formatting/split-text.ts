let graphemes: Intl.Segmenter | undefined;

/**
 * Cuts a text into pieces that fit, between characters, and at a line or a word where one is near.
 * `sizeOf` gives a character's size as it will be sent. Joined, the pieces are the text.
 */
export function splitText(
  text: string,
  limit: number,
  sizeOf: (character: string) => number = (character) => character.length,
): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    // A window, as segmenting slows down with the length. The extra shows where the last one ends.
    const window = text.slice(start, start + limit + 2);
    const length = lengthOfPiece(window, limit, sizeOf);
    pieces.push(window.slice(0, length));
    start += length;
  }
  return pieces;
}

function lengthOfPiece(window: string, limit: number, sizeOf: (text: string) => number): number {
  let [size, end, lineEnd, wordEnd] = [0, 0, 0, 0];
  for (const character of charactersOf(window, (character) => sizeOf(character) <= limit)) {
    size += sizeOf(character);
    if (size > limit && end > 0) return [lineEnd, wordEnd].find((at) => at > end / 2) ?? end;
    end += character.length;
    if (character.endsWith('\n')) lineEnd = end;
    if (character === ' ') wordEnd = end;
  }
  return end;
}

/** What a reader takes for one character, unless that alone is too long to send. */
function* charactersOf(text: string, fits: (character: string) => boolean): Generator<string> {
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text)) {
    if (fits(segment)) yield segment;
    else yield* segment;
  }
}
