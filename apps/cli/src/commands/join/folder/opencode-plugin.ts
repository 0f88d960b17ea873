import type { Launcher } from '@ligand/host-setup/internal';

/**
 * The source of an opencode plugin that runs the wake-up command whenever a session falls idle, and
 * prompts that session with what it says. The other way in, opencode's HTTP server, has no password.
 */
export const opencodePlugin = ({
  command,
  args,
}: Launcher): string => `// Written by \`ligand join\`.
import { execFile } from 'node:child_process';

export const LigandWakeUp = async ({ client }) => {
  if (process.argv.some((word) => word === 'run' || word === 'acp')) return {};
  return {
    async event({ event }) {
      if (event.type !== 'session.idle') return;
      const path = { id: event.properties.sessionID };
      if ((await client.session.get({ path })).data?.parentID) return;
      const waiter = execFile(${JSON.stringify(command)}, ${JSON.stringify(args)}, (failure, _, text) => {
        if (failure?.code !== 2) return;
        client.session.promptAsync({ path, body: { parts: [{ type: 'text', text }] } }).catch(() => {});
      });
      waiter.stdin.end();
    },
  };
};
`;
