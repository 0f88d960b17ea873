import { homedir } from 'node:os';

/** No shell expands a tilde that is quoted, or comes from a service's settings. */
export const expandHome = (path: string): string => path.replace(/^~(?=$|[/\\])/, homedir);
