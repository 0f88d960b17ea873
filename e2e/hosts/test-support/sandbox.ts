import { mkdir, mkdtemp, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { hostPath } from './host-process.js';
import type { Model } from './model.js';

const KEY = 'made-up-key';

/** A user's account on which the four hosts are signed in to a scripted model. */
export interface Sandbox {
  home: string;
  /** An empty folder that the hosts trust. */
  project: string;
  /** The whole environment for a host, or for a program that starts one. */
  env: Record<string, string>;
}

/** It is deleted when the test ends. */
export async function createSandbox({ url }: Model): Promise<Sandbox> {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'ligand-hosts-')));
  onTestFinished(() => rm(root, { recursive: true, force: true, maxRetries: 5 }));
  const [home, project, bin, tmp] = ['home', 'project', 'bin', 'tmp'].map((name) =>
    join(root, name),
  );
  for (const folder of [project, bin, tmp]) await mkdir(folder);
  // Node's own folder may hold hosts of the developer's, so it stays off the path.
  await symlink(process.execPath, join(bin, 'node'));
  for (const [name, content] of Object.entries(settingsFiles(url, project))) {
    const path = join(home, name);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  const PATH = [dirname(hostPath('claude')), bin, '/usr/bin', '/bin'].join(':');
  return { home, project, env: { HOME: home, TMPDIR: tmp, PATH, ...variables(url) } };
}

const variables = (url: string) => ({
  ANTHROPIC_BASE_URL: url,
  ANTHROPIC_API_KEY: KEY,
  CLAUDE_CODE_EXECUTABLE: hostPath('claude'),
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  DISABLE_TELEMETRY: '1',
  DISABLE_AUTOUPDATER: '1',

  CODEX_PATH: hostPath('codex'),
  SCRIPTED_API_KEY: KEY,
  NO_BROWSER: '1',

  GOOGLE_GEMINI_BASE_URL: url,
  GEMINI_API_KEY: KEY,
  GEMINI_CLI_TRUST_WORKSPACE: 'true',
  GEMINI_CLI_NO_RELAUNCH: 'true',

  OPENCODE_DISABLE_AUTOUPDATE: '1',
  OPENCODE_DISABLE_MODELS_FETCH: '1',
  OPENCODE_DISABLE_DEFAULT_PLUGINS: '1',
  OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
  // With any plugin set, it first waits for an install from npm, whose retries take minutes.
  npm_config_offline: 'true',
});

const settingsFiles = (url: string, project: string) => ({
  '.gitconfig': '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n',

  '.claude.json': {
    hasCompletedOnboarding: true,
    customApiKeyResponses: { approved: [KEY], rejected: [] },
    projects: { [project]: { hasTrustDialogAccepted: true } },
  },

  '.codex/config.toml': `model = "scripted"
model_provider = "scripted"
check_for_update_on_startup = false

[analytics]
enabled = false

[features]
plugins = false

[model_providers.scripted]
name = "Scripted"
base_url = "${url}/v1"
wire_api = "responses"
env_key = "SCRIPTED_API_KEY"

[projects.${JSON.stringify(project)}]
trust_level = "trusted"
`,

  '.gemini/settings.json': {
    security: { auth: { selectedType: 'gemini-api-key' } },
    model: { name: 'gemini-2.5-flash' },
    privacy: { usageStatisticsEnabled: false },
    general: { enableAutoUpdate: false },
  },

  '.config/opencode/opencode.json': {
    model: 'scripted/scripted',
    provider: {
      scripted: {
        npm: '@ai-sdk/openai-compatible',
        options: { baseURL: `${url}/v1`, apiKey: KEY },
        models: { scripted: { tool_call: true } },
      },
    },
  },
});
