/** A Markdown page of the site. */
export interface Page {
  /** From the site's root, such as `reference/environment.md`. */
  readonly path: string;
  readonly title: string;
  readonly markdown: string;
}

/** Files by their path from the site's root. */
export type Files = Map<string, string | Buffer>;

type Block = string | false | undefined;

export const blocks = (...parts: Block[]): string => parts.filter(Boolean).join('\n\n');

export function page(path: string, title: string, ...parts: Block[]): Page {
  return { path, title, markdown: `${blocks(`# ${title}`, ...parts)}\n` };
}

export const code = (text: string): string => `\`${text}\``;

/** A code block whose fence is longer than any inside it. */
export function fenced(language: string, text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');
  return [head, head.map(() => '---'), ...rows]
    .map((row) => `| ${row.map(cell).join(' | ')} |`)
    .join('\n');
}

/** A heading's anchor as GitHub makes it, so that a link works there and here. */
export const slugify = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
