import { connectAsAdmin, type HubChoice } from '../../connect-as-admin.js';
import { askOnce, failure, ok, warn, type Finding } from './finding.js';

/** What can be checked when the environment describes no agent. */
export async function checkLocalHub(choice: HubChoice): Promise<Finding[]> {
  const noAgent = warn(
    'settings',
    'No agent variables are set, so only the hub on this machine is checked.',
    'To check an agent, set the variables of its set-up, which `ligand join NAME` prints.',
  );
  try {
    const { url, admin } = await connectAsAdmin(choice);
    const all = await admin.workspaces.list(askOnce());
    const online = all.filter(({ status }) => status === 'online').length;
    return [
      noAgent,
      ok('hub', `It runs at ${url}. Workspaces online: ${online} of ${all.length}.`),
    ];
  } catch (error) {
    return [noAgent, failure('hub', error)];
  }
}
