import type { VNode } from 'preact';

const PATHS = {
  team: 'M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4',
  activity: 'M3 12h4l3-8 4 16 3-8h4',
  list: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  attention: 'M6 16v-5a6 6 0 0112 0v5l2 2H4zM10 21h4',
  jobs: 'M4 4h11v4H4zM11 11h9v4h-9zM11 18h9v3h-9zM7 8v11.5h4M7 13h4',
  done: 'M5 13l4 4L19 7',
  running: 'M12 4a8 8 0 11-8 8',
  expand: 'M9 6l6 6-6 6',
  memories: 'M6 3h12v18l-6-4-6 4z',
  add: 'M12 5v14M5 12h14',
  chat: 'M4 5h16v11H10l-4 4v-4H4z',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4',
  attach: 'M17 8v8a5 5 0 01-10 0V6a3 3 0 016 0v10a1 1 0 01-2 0V8',
  send: 'M12 19V5M6 11l6-6 6 6',
  to: 'M5 12h14M14 7l5 5-5 5',
  close: 'M6 6l12 12M18 6L6 18',
};

export type IconName = keyof typeof PATHS;

/** Without a label it is only decoration. */
export function Icon({ name, label }: { name: IconName; label?: string }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" role="img" aria-label={label} aria-hidden={!label}>
      <path d={PATHS[name]} />
    </svg>
  );
}
