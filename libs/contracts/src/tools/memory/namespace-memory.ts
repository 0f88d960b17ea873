import type { Memory, MemoryKind, MemoryWriteResponse } from '../../memory/wire.js';

/** A namespace that a workspace may read. */
export interface ReadableNamespace {
  name: string;
  kind: string;
  description: string;
  writable: boolean;
}

/** One workspace's memories, where the tools run beside them. */
export interface NamespaceMemory {
  namespaces(): Promise<ReadableNamespace[]>;
  commit(memory: {
    content: string;
    namespace?: string;
    kind?: MemoryKind;
    expiresAt?: string;
    pin?: boolean;
  }): Promise<Pick<MemoryWriteResponse, 'id' | 'namespace'>>;
  search(search: {
    query?: string;
    namespaces?: string[];
    kinds?: MemoryKind[];
    limit: number;
  }): Promise<Memory[]>;
  forget(memoryId: string, namespace?: string): Promise<void>;
}
