import { secretIn } from './find-secrets.js';
import type { FieldPath } from './parse-yaml.js';
import { isMapping } from './yaml-values.js';

const LONGEST_NAME = 80;
const NODE_LISTS: unknown[] = ['workspaces', 'children'];

/** A path as `workspaces[0:Lead].channels[1].type`: an org's nodes show their names. */
export function nameField(path: FieldPath, root: unknown): string {
  let value = root;
  const steps = path.map((key, depth) => {
    value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
    if (typeof key !== 'number') return `${depth > 0 ? '.' : ''}${shown(key)}`;
    if (!NODE_LISTS.includes(path[depth - 1])) return `[${key}]`;
    return `[${key}:${shown(isMapping(value) ? value.name : undefined)}]`;
  });
  return steps.join('');
}

/** A name from the file, kept to one short line, and hidden if it is a secret itself. */
function shown(name: unknown): string {
  const text = typeof name === 'string' || typeof name === 'number' ? String(name) : '';
  if (!text || secretIn(text)) return '?';
  return text.slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, ' ');
}
