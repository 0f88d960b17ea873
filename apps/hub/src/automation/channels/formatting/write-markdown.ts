const longerThanAnyRun = (text: string, least: number): string =>
  '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least),
  );

/** Inline code, which shows any text as it is. */
export function code(text: string): string {
  const ticks = longerThanAnyRun(text, 1);
  const pad = ticks.length > 1 ? ' ' : '';
  return ticks + pad + text.replace(/\s+/g, ' ') + pad + ticks;
}

export function codeBlock(text: string, language = ''): string {
  const fence = longerThanAnyRun(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

export const link = (label: string, url: string): string =>
  !label || label === url ? url : `[${label}](${url})`;

export const blockQuote = (text: string): string => text.replace(/^/gm, '> ');
