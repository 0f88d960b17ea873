import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { onDemand } from '../hub/on-demand.js';

const useHighlighter = onDemand(() => import('./highlight.js'));

interface Props {
  text: string;
  language?: string;
  /** The language by default. */
  caption?: string;
}

/** Code, with a button that copies it. */
export function CodeBlock({ text, language, caption = language }: Props): VNode {
  const block = useRef<HTMLPreElement>(null);
  const [label, setLabel] = useState('Copy');
  useEffect(() => setLabel('Copy'), [text]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLabel('Copied');
    } catch {
      // A page that came by plain HTTP has no clipboard.
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setLabel('Selected: now copy it');
    }
  };
  return (
    <figure class="code">
      <figcaption>
        <span>{caption}</span>
        <button type="button" class="link" aria-live="polite" onClick={() => void copy()}>
          {label}
        </button>
      </figcaption>
      <pre ref={block} dir="ltr">
        {language ? <Highlighted text={text} language={language} /> : text}
      </pre>
    </figure>
  );
}

function Highlighted({ text, language }: { text: string; language: string }): VNode {
  const highlighter = useHighlighter();
  const content = useMemo(
    () => highlighter?.highlight(text, language) ?? text,
    [highlighter, text, language],
  );
  return <code>{content}</code>;
}
