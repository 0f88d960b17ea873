import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startHubProcess } from '@ligand/testing';
import { expect, onTestFinished, test } from 'vitest';
import { createSandbox, startHost, startModel } from './test-support/index.js';

test("Codex works through the hub's MCP bridge", async () => {
  const hub = await startHubProcess();
  onTestFinished(() => hub.stop());
  const self = await hub.join('coder');
  const peer = await hub.join('reviewer');
  const model = await startModel([
    {
      when: /ask for a review/,
      steps: [
        { call: 'list_peers' },
        { call: 'commit_memory', args: { content: 'All', scope: 'GLOBAL' } },
        ({ results }) => ({
          call: 'delegate_task_async',
          args: { workspace_id: /[\da-f-]{36}/.exec(results[0])?.[0], task: 'Review it' },
        }),
        ({ results }) => ({ say: `The refusal was: ${results[1]}` }),
      ],
    },
  ]);
  const { env, project } = await createSandbox(model);
  await mkdir(join(project, '.codex'));
  await writeFile(
    join(project, '.codex/config.toml'),
    `[mcp_servers.ligand]
url = "${hub.url}/workspaces/${self.id}/mcp"
bearer_token_env_var = "LIGAND_TOKEN"
default_tools_approval_mode = "approve"
required = true
`,
  );

  const codex = startHost('codex', ['exec', '--skip-git-repo-check', 'ask for a review'], {
    env: { ...env, LIGAND_TOKEN: self.token },
    cwd: project,
  });
  codex.child.stdin.end();
  const { stdout, stderr } = await codex.ended;

  expect(stdout, stderr).toMatch(/The refusal was: .*\(forbidden\)/s);
  expect(await hub.admin.tasks.list({ query: { target_id: peer.id } })).toMatchObject([
    { sender_id: self.id, preview: 'Review it' },
  ]);
});
