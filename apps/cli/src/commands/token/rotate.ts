import { isSameAddress } from '../../connect-as-admin.js';
import { connectToAgent } from '../../connect-to-team.js';
import type { HubFlags } from '../../hub-options.js';
import { printResult } from '../../print-result.js';
import { listSetups, writeSetup } from '../host/setup-record.js';

/** The token alone goes to stdout, for a script to take. */
export async function rotateToken(wanted: string, flags: HubFlags): Promise<void> {
  const { url, admin, name, params } = await connectToAgent(flags, wanted);
  const local = listSetups().filter(
    ({ setup }) => setup.agent.id === params.id && isSameAddress(setup.platformUrl, url),
  );
  const { auth_token: token } = (await admin.tokens.rotate({ params })).connection;
  await printResult(flags, { workspace_id: params.id, auth_token: token }, token);
  if (!flags.json)
    process.stderr.write(`The other tokens of ${name} are revoked. This one is shown only now.\n`);
  for (const { dir, setup } of local) {
    writeSetup(dir, { ...setup, agent: { ...setup.agent, token } });
    process.stderr.write(
      `The set-up in ${setup.folder} has the new token. Restart ${setup.host} there.\n`,
    );
  }
}
