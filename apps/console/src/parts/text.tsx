import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

/** Someone else's text, as plain text. Past `most` characters it is folded. */
export function Text({ text, most = 400 }: { text: string; most?: number }): VNode | null {
  const [isOpen, setOpen] = useState(false);
  if (!text) return null;
  const isLong = text.length > most;
  const start = text.slice(0, most).replace(/\p{Surrogate}$/u, '');
  return (
    <div>
      <p class="text" dir="auto">
        {isLong && !isOpen ? `${start.trimEnd()}…` : text}
      </p>
      {isLong && (
        <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Show less' : 'Show all'}
        </button>
      )}
    </div>
  );
}

export function Time({ at }: { at: string }): VNode {
  const date = new Date(at);
  const isToday = date.toDateString() === new Date().toDateString();
  return (
    <time dateTime={at} title={date.toLocaleString()}>
      {date.toLocaleString(undefined, {
        timeStyle: 'short',
        dateStyle: isToday ? undefined : 'medium',
      })}
    </time>
  );
}

/** The status of an agent or a task, in a word and a colour. */
export function Status({ of, label }: { of: string; label?: string }): VNode {
  return (
    <span class="status" data-status={of}>
      {label ?? (of === 'awaiting_agent' ? 'not connected' : of)}
    </span>
  );
}
