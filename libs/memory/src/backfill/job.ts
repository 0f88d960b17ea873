import type { MemoryClient } from '@ligand/client';
import type { Flags } from './flags.js';
import type { Output } from './output.js';
import type { Tree } from './placement.js';
import type { Source } from './source.js';

/** What copying and verifying both work with. */
export interface Job {
  readonly flags: Flags;
  readonly source: Source;
  readonly tree: Tree;
  readonly output: Output;
  /** A new client each time: a shared one's breaker would let three bad rows fail all the rest. */
  readonly plugin: () => MemoryClient;
  readonly canPage: () => Promise<boolean>;
}
