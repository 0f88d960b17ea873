// Every model has its own tokenizer, and one would be megabytes to load. These weights, in quarters
// of a token, are close for prose, JSON and ids, and high for most other scripts.
function quarters(unit: number): number {
  if (unit === 0x20 || (unit >= 0x61 && unit <= 0x7a)) return 1;
  return unit < 0x800 ? 3 : 6;
}

/** About how many tokens a model reads in a text. The estimates of its parts add up to it. */
export function estimateTokens(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum += quarters(text.charCodeAt(at));
  return sum / 4;
}

/** The start of a text within so many tokens. It ends with a line where one ends near there. */
export function startWithin(text: string, tokens: number): string {
  let end = 0;
  for (let left = tokens * 4; end < text.length; end++) {
    left -= quarters(text.charCodeAt(end));
    if (left < 0) break;
  }
  if (end === text.length) return text;
  const start = text.slice(0, end);
  const lineEnd = start.lastIndexOf('\n') + 1;
  return lineEnd > end / 2 ? start.slice(0, lineEnd) : start.replace(/[\ud800-\udbff]$/, '');
}
