import { agentOptionsFromEnv, createAgent, type AgentOptions } from '@ligand/agent';
import { inspectWorkspaceDir } from '@ligand/agent/internal';
import type { Membership } from '@ligand/contracts';
import { checkConnection } from './check-connection.js';
import { failure, ok, type Finding } from './finding.js';

/** Checks every workspace that `molecule-mcp` would act as in this environment. */
export async function checkAgent(env: NodeJS.ProcessEnv, sendsTest = false): Promise<Finding[]> {
  let options: AgentOptions;
  let memberships: readonly Membership[];
  try {
    options = agentOptionsFromEnv(env);
    // Never started, so it neither registers nor reads its inbox.
    ({ memberships } = createAgent(options).toolContext());
  } catch (error) {
    return [failure('settings', error)];
  }

  const tokens = [options, ...(options.workspaces ?? [])].flatMap(({ token }) => token ?? []);
  // A server may quote a token in its error.
  const hide = (text: string): string =>
    tokens.reduce((rest, token) => rest.replaceAll(token, '[REDACTED]'), text);
  const findings = memberships.map(async (self) =>
    [...(await checkConnection(self, options, sendsTest)), checkState(self, options)].map(
      (finding) => ({
        ...finding,
        detail: hide(finding.detail),
        ...(finding.remedy && { remedy: hide(finding.remedy) }),
        workspace_id: self.id,
      }),
    ),
  );
  return (await Promise.all(findings)).flat();
}

function checkState(self: Membership, { stateDir }: AgentOptions): Finding {
  try {
    const { dir, exists } = inspectWorkspaceDir(self, stateDir);
    return ok(
      'state',
      `${dir} ${exists ? 'can be written to' : 'will be made at the first start'}.`,
    );
  } catch (error) {
    return failure('state', error);
  }
}
