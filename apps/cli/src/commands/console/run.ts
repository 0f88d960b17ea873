import { connectAsAdmin, type HubChoice } from '../../connect-as-admin.js';
import { consoleHint } from '../../console-hint.js';

export interface ConsoleFlags extends HubChoice {
  signOutAll?: boolean;
}

export async function runConsole(flags: ConsoleFlags): Promise<void> {
  const { url, token, admin } = await connectAsAdmin(flags);
  if (flags.signOutAll) {
    const { revoked } = await admin.console.signOutAll();
    process.stdout.write(`Ended ${revoked} ${revoked === 1 ? 'session' : 'sessions'}.\n`);
  } else {
    process.stdout.write(await consoleHint({ url, adminToken: token }));
  }
}
