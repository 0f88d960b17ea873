import type { PlatformApi } from '@ligand/contracts';
import {
  AFTER_SETUP,
  LAUNCHER_ON_PATH,
  mcpEntry,
  setupSteps,
  type McpEntry,
} from '@ligand/host-setup/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { CodeBlock } from '../markdown/code-block.js';
import { hubUrl } from '../hub/session.js';

/** The hub's own paths are of use only to someone at the same machine. */
const isAtHub = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);

/** The token is issued last, so that no later failure can lose it. */
export async function prepareSetup(
  api: PlatformApi,
  name: string,
  issue: () => Promise<{ id: string; token: string }>,
): Promise<{ id: string; token: string; entry: McpEntry }> {
  const launcher = isAtHub ? await api.console.launcher() : LAUNCHER_ON_PATH;
  const { id, token } = await issue();
  return { id, token, entry: mcpEntry(hubUrl, { id, token, name }, launcher) };
}

export function Setup({ entry }: { entry: McpEntry }): VNode {
  const steps = setupSteps(entry);
  const hosts = [...new Set(steps.map(({ host }) => host))];
  const [chosen, choose] = useState(hosts[0]);
  return (
    <>
      <div class="row wrapped" role="group" aria-label="MCP host">
        {hosts.map((host) => (
          <button type="button" aria-pressed={host === chosen} onClick={() => choose(host)}>
            {host}
          </button>
        ))}
      </div>
      {steps
        .filter(({ host }) => host === chosen)
        .map((step) => (
          <CodeBlock key={step.instruction} caption={step.instruction} text={step.text} />
        ))}
      <p class="text muted">{AFTER_SETUP}</p>
    </>
  );
}
