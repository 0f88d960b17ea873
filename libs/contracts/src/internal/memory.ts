// The schemas and scope rules that the memory store, its client and the hub agree on.
// Shared by Ligand's own packages, which are released together. Nobody else should import this.

export { distinctBy, sameTextKey } from '../memory/distinct.js';
export { searchByKeywords } from '../memory/keyword-search.js';
export {
  MOST_ANCESTORS,
  namespacesByScope,
  type Lineage,
  type ScopeNamespace,
} from '../memory/scope-namespace.js';
export * as memoryWire from '../memory/wire.js';
export { defuseMemoryMarkers } from '../safety/shared-memory.js';
export { memoryScope } from '../wire/scoped-memory.js';
