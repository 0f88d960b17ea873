import { unreadable, type FormatIssue } from './format-issue.js';
import { parseYaml, plainText, type ParsedYaml } from './parse-yaml.js';
import { isMapping } from './yaml-values.js';

export interface ParsedSkill {
  /** Empty when there are errors. */
  readonly frontMatter: Record<string, unknown>;
  /** Trimmed. The whole text when no front matter could be marked off. */
  readonly body: string;
  readonly errors: readonly FormatIssue[];
  /** The front matter with its lines, when there are no errors. */
  readonly yaml?: ParsedYaml;
}

const FENCE = /^---[ \t]*$/;

/** Splits a `SKILL.md` into front matter and body. It never throws, and checks no field. */
export function parseSkillMd(source: Uint8Array | string): ParsedSkill {
  let body = '';
  const failed = (issue: FormatIssue): ParsedSkill => ({ frontMatter: {}, body, errors: [issue] });
  try {
    const text = plainText(source);
    const lines = text.split('\n');
    body = text.trim();
    if (!FENCE.test(lines[0] ?? '')) {
      return failed({ line: 1, message: 'The file must begin with a line of "---".' });
    }
    const end = lines.findIndex((line, index) => index > 0 && FENCE.test(line));
    if (end < 0) return failed({ line: 1, message: 'The front matter has no closing "---" line.' });
    body = lines
      .slice(end + 1)
      .join('\n')
      .trim();
    // A blank line stands for the opening fence, so that lines are counted as in the file.
    const yaml = parseYaml(['', ...lines.slice(1, end), ''].join('\n'));
    const frontMatter = yaml.value ?? {};
    if (isMapping(frontMatter)) return { frontMatter, body, errors: [], yaml };
    return failed({ line: 2, message: 'The front matter must be a mapping of keys to values.' });
  } catch (error) {
    return failed(unreadable(error));
  }
}
