import type { AgentOptions } from '@ligand/agent';
import { ApiError, createClient, NetworkError } from '@ligand/client';
import type { Membership } from '@ligand/contracts';
import { checkDelivery, checkRegistration, REJOIN } from './check-workspace.js';
import { askOnce, fail, failure, ok, skipped, type Finding } from './finding.js';
import { sendTest } from './send-test.js';

/** Checks one workspace on its platform, where each step needs the one before. */
export async function checkConnection(
  self: Membership,
  options: AgentOptions,
  sendsTest: boolean,
): Promise<Finding[]> {
  const url = await checkUrl(self.platformUrl);
  if (url.status === 'fail')
    return [url, ...skipped(['token', 'registration', 'delivery'], 'Needs the platform.')];
  const token = await checkToken(self);
  if (token.status === 'fail')
    return [url, token, ...skipped(['registration', 'delivery'], 'Needs a working token.')];
  try {
    const workspace = await self.api.workspaces.get({ params: { id: self.id }, ...askOnce() });
    const delivery = sendsTest
      ? await sendTest(self, workspace, options)
      : checkDelivery(workspace, options);
    return [url, token, checkRegistration(workspace, options), delivery];
  } catch (error) {
    const unchecked = skipped(['delivery'], 'Needs the registration.');
    return [url, token, failure('registration', error), ...unchecked];
  }
}

async function checkUrl(baseUrl: string): Promise<Finding> {
  try {
    // Without the token, as it may be anything that answers.
    const { features } = await createClient({ baseUrl }).health.check(askOnce());
    return ok('url', `${features ? 'A hub' : 'A Molecule server'} answers at ${baseUrl}.`);
  } catch (error) {
    if (error instanceof ApiError && error.retryable) return failure('url', error);
    const remedy =
      error instanceof NetworkError
        ? 'Start the platform (`ligand hub`), or correct PLATFORM_URL.'
        : "Set PLATFORM_URL to the address of the platform's API, not of a web page.";
    return failure('url', error, remedy);
  }
}

async function checkToken({ id, api }: Membership): Promise<Finding> {
  try {
    // Unlike reading the workspace, this needs the token on Molecule too.
    await api.lifecycle.state({ params: { id }, ...askOnce() });
    return ok('token', 'The platform accepts it for this workspace.');
  } catch (error) {
    const status = error instanceof ApiError ? error.status : undefined;
    if (status === 401 || status === 403)
      return fail('token', 'It is wrong, revoked, or for another workspace or platform.', REJOIN);
    if (status === 404 || status === 410)
      return fail('token', 'The workspace was removed, or is on another platform.', REJOIN);
    return failure('token', error);
  }
}
