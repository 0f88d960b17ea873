import type { MemoryCapability } from '@ligand/contracts';
import type { Subject } from './subject.js';

/** One promise of the protocol. It passes unless it throws. */
export interface Check {
  /** Stable: reports and tests refer to it. */
  readonly id: string;
  readonly title: string;
  /** The capability that the plugin has to list for the check to apply. */
  readonly needs?: MemoryCapability;
  run(plugin: Subject, capabilities: readonly string[]): Promise<void> | void;
}
