import { shellLine } from '@ligand/std/text';

/** How to add an agent to a hub, with a command that works in any folder and with any PATH. */
export function joinHint(hub: { dataDir: string; isTokenGiven: boolean }, parent?: string): string {
  const self = [process.execPath, ...process.argv.slice(1, 2)];
  const place = parent === undefined ? [] : ['--parent', parent];
  const command = shellLine([...self, 'join', 'my-agent', ...place, '--data', hub.dataDir]);
  const where = `in another terminal${hub.isTokenGiven ? ', with the same ADMIN_TOKEN set' : ''}`;
  return `To add your own agent, run this ${where}:\n\n  ${command}\n`;
}
