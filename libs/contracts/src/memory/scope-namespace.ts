import type { MemoryScope } from '../wire/scoped-memory.js';
import type { NamespaceKind } from './wire.js';

/** How far up the tree a workspace's root is looked for. */
export const MOST_ANCESTORS = 50;

/** Where a workspace stands in the tree. A root has no parent, and is its own root. */
export interface Lineage {
  readonly id: string;
  readonly parentId: string | null;
  readonly rootId: string;
}

export interface ScopeNamespace {
  readonly name: string;
  readonly kind: Exclude<NamespaceKind, 'custom'>;
  readonly writable: boolean;
}

/** The three namespaces that a workspace reads, narrowest first, by the scope that each stands for. */
export function namespacesByScope(lineage: Lineage): Record<MemoryScope, ScopeNamespace> {
  const { id, parentId, rootId } = lineage;
  return {
    LOCAL: { name: `workspace:${id}`, kind: 'workspace', writable: true },
    TEAM: { name: `team:${parentId ?? id}`, kind: 'team', writable: true },
    GLOBAL: { name: `org:${rootId}`, kind: 'org', writable: parentId === null },
  };
}
