import type { JobTask } from '@ligand/contracts';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const tokenCount = (tokens: number): string => `${compact.format(tokens)} tokens`;

export const dollars = (usd: number): string =>
  usd > 0 && usd < 0.005 ? '<$0.01' : `$${usd.toFixed(2)}`;

export type Spend = Pick<JobTask, 'cost_usd' | 'tokens' | 'unpriced_tokens'>;

/** Tokens with no known price are named, and never shown as free. Empty if nothing was reported. */
export function spend({ cost_usd, tokens, unpriced_tokens }: Spend): string {
  const isPriced = cost_usd > 0 || tokens > unpriced_tokens;
  return [isPriced && dollars(cost_usd), unpriced_tokens > 0 && tokenCount(unpriced_tokens)]
    .filter(Boolean)
    .join(' + ');
}

export function duration(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000));
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds} s`;
  if (minutes < 60) return `${minutes} min ${seconds % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function fileSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2
    ? `${Math.round(bytes / 1024)} KiB`
    : `${(bytes / 1024 ** 2).toFixed(1)} MiB`;
}

/** Spells out the characters that could hide or reorder a part of what a person approves. */
export const withNothingHidden = (text: string): string =>
  text.replace(
    /(?![\t\n]|\r\n)[\p{Cc}\p{Cf}]/gu,
    (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
  );
