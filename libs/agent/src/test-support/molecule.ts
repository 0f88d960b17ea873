import type { MoleculeStandIn, StandInWorkspace } from '@ligand/testing';
import { beforeEach } from 'vitest';
import type { AgentOptions } from '../index.js';
import { onMolecule } from './serving.js';

// Those of the test that is running, in a file that has called `useMolecule`.
export let platform: MoleculeStandIn;
export let workspace: StandInWorkspace;
export let options: AgentOptions & { stateDir: string };

/** Gives each test of the file a stand-in for Molecule, a workspace on it and a state folder. */
export function useMolecule(): void {
  beforeEach(async () => void ({ platform, workspace, options } = await onMolecule()));
}
