import { startMoleculeStandIn, type MoleculeStandIn, type StandInWorkspace } from '@ligand/testing';
import { onTestFinished } from 'vitest';
import type { Agent, AgentOptions, MessageHandler, ServeEnd, ServeOptions } from '../index.js';
import { temporaryDir } from './fixtures.js';

/** Serves, and resolves once messages are being taken. */
export function serving(
  agent: Agent,
  handler: MessageHandler,
  options: ServeOptions = {},
): Promise<{ end: Promise<ServeEnd> }> {
  return new Promise((resolve, reject) => {
    const end: Promise<ServeEnd> = agent.serve(handler, {
      statePollIntervalMs: 200,
      ...options,
      onReady: () => resolve({ end }),
    });
    end.catch(reject);
  });
}

/** A stand-in for Molecule with one workspace, which is stopped when the test ends. */
export async function onMolecule(): Promise<{
  platform: MoleculeStandIn;
  workspace: StandInWorkspace;
  options: AgentOptions & { stateDir: string };
}> {
  const platform = await startMoleculeStandIn();
  onTestFinished(() => platform.stop());
  const workspace = platform.addWorkspace();
  const { id: workspaceId, token } = workspace;
  const options = { platformUrl: platform.url, workspaceId, token, stateDir: temporaryDir() };
  return { platform, workspace, options };
}
