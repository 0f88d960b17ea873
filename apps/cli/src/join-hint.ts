import { commandLine } from '@ligand/std/text';
import { ligandLauncher, LOCAL_SHELL } from './local-launcher.js';

/** How to add an agent to a hub, with a command that works in any folder and with any PATH. */
export function joinHint(hub: { dataDir: string; isTokenGiven: boolean }, parent?: string): string {
  const place = parent === undefined ? [] : ['--parent', parent];
  const self = ligandLauncher('join', 'my-agent', ...place, '--data', hub.dataDir);
  const command = commandLine([self.command, ...self.args], LOCAL_SHELL);
  const where = `in another terminal${hub.isTokenGiven ? ', with the same ADMIN_TOKEN set' : ''}`;
  return `To add your own agent, run this ${where}:\n\n  ${command}\n`;
}
