export const SECRET_VARIABLES: readonly string[] = [
  'CLAUDE_CODE_OAUTH_TOKEN',
  'ANTHROPIC_API_KEY',
  'OPENAI_API_KEY',
  'WORKSPACE_AUTH_TOKEN',
  'MOLECULE_WORKSPACE_TOKEN',
  'MOLECULE_WORKSPACES',
  'GITHUB_TOKEN',
  'GH_TOKEN',
];

const hidden = new Map<string, string>();
let loads = 0;

/** The process has one environment, so the secrets come back only when the last load ends. */
export async function withSecretsHidden<Result>(load: () => Promise<Result>): Promise<Result> {
  loads += 1;
  for (const name of SECRET_VARIABLES) {
    const value = process.env[name];
    if (value !== undefined) hidden.set(name, value);
    Reflect.deleteProperty(process.env, name);
  }
  try {
    return await load();
  } finally {
    loads -= 1;
    if (loads === 0) {
      // A value that was set in the meantime is the newer one.
      for (const [name, value] of hidden) process.env[name] ??= value;
      hidden.clear();
    }
  }
}
