import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { onDemand } from '../hub/on-demand.js';
import { Text } from '../parts/text.js';

/** A longer text is shown plain, as parsing it would stall the page. */
const MOST_CHARACTERS = 100_000;

const useRenderer = onDemand(() => import('./render.js'));

/** What an agent wrote. */
export function Markdown({ text }: { text: string }): VNode | null {
  const renderer = useRenderer();
  const content = useMemo(
    () => (text.length <= MOST_CHARACTERS ? renderer?.renderMarkdown(text) : undefined),
    [renderer, text],
  );
  if (!text || !content) return <Text text={text} most={4000} />;
  return (
    <div class="markdown" dir="auto">
      {content}
    </div>
  );
}
