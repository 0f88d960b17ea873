import { createClient } from '@ligand/client';
import { signInLink } from '@ligand/host-setup/internal';

/** A fresh link that signs one browser in to a hub's console. */
export async function consoleHint({
  url,
  adminToken,
}: {
  url: string;
  adminToken: string;
}): Promise<string> {
  const admin = createClient({ baseUrl: url, token: adminToken });
  const { auth_token: code } = await admin.console.createCode();
  return [
    'To see and talk to the team, open the console:',
    `  ${signInLink(url, code)}`,
    'The link works once, within 10 minutes. `ligand console` prints a new one.\n',
  ].join('\n\n');
}
