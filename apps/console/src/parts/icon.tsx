import type { VNode } from 'preact';

const PATHS = {
  team: 'M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4',
  activity: 'M3 12h4l3-8 4 16 3-8h4',
  approvals: 'M12 3l8 3v6c0 4-3 8-8 9-5-1-8-5-8-9V6zM9 12l2 2 4-4',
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

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
