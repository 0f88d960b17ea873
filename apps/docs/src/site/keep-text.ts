import type { MarkdownOptions } from 'vitepress';
import { slugify } from '../page.js';

/** Pages are plain Markdown: VitePress would take `<id>`, `{id}` and `{{ x }}` for Vue. */
export const plainMarkdown: MarkdownOptions = {
  html: false,
  linkify: false,
  attrs: { disable: true },
  anchor: { slugify },
  config(markdown) {
    const { rules } = markdown.renderer;
    for (const name of ['text', 'code_inline']) {
      const render = rules[name];
      if (render) rules[name] = (...args) => render(...args).replaceAll('{', '&#123;');
    }
    // With HTML off, a comment on its own line would be shown.
    markdown.block.ruler.before(
      'paragraph',
      'comment',
      (state, line, _end, silent) => {
        const text = state.src.slice(state.bMarks[line], state.eMarks[line]);
        if (!/^\s*<!--.*-->\s*$/.test(text)) return false;
        if (!silent) state.line = line + 1;
        return true;
      },
      { alt: ['paragraph'] },
    );
  },
};
