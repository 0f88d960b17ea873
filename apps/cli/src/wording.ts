import { printable } from '@ligand/cli-adapter/internal';

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** Someone else's text on one line of limited length. */
export function excerpt(text: string, most = 80): string {
  const letters = Array.from(printable(text.slice(0, most * 8)));
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

export function duration(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000));
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 2 * 3600) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600
    ? `${Math.round(seconds / 3600)} h`
    : `${Math.round(seconds / 86_400)} days`;
}

export const dollars = (amount: number): string =>
  `$${amount.toFixed(amount > 0 && amount < 0.01 ? 4 : 2)}`;

/** Never "$0.00" for tokens whose price the host did not give. */
export function cost(usd: number, unpricedTokens: number): string {
  const unpriced = `${counted(unpricedTokens, 'token')}, no price known`;
  if (unpricedTokens === 0) return dollars(usd);
  return usd > 0 ? `${dollars(usd)} and ${unpriced}` : unpriced;
}
