/** What lets a process act as the hub's admin, read its database, or act as a member. */
const CREDENTIALS = new Set([
  'ADMIN_TOKEN',
  'AUDIT_LEDGER_SALT',
  'DATABASE_URL',
  'MOLECULE_API_KEY',
  'MOLECULE_WORKSPACES',
  'MOLECULE_WORKSPACE_TOKEN',
  'SECRETS_ENCRYPTION_KEY',
]);

/** Whoever sets one of these chooses what code runs, or what a host may do without asking. */
const LOADS_CODE = new RegExp(
  `^(${[
    'PATH|PATHEXT|HOME|USERPROFILE|APPDATA|XDG_.*|SHELL|COMSPEC|EDITOR|VISUAL|PAGER|BROWSER',
    'ENV|BASH_ENV|BASH_FUNC_.*|SHELLOPTS|BASHOPTS|PROMPT_COMMAND|PS4|IFS|ZDOTDIR|LESSOPEN',
    'LD_(PRELOAD|AUDIT|LIBRARY_PATH)|DYLD_.*|GCONV_PATH|OPENSSL_(CONF|ENGINES|MODULES)',
    'NODE_(OPTIONS|PATH|COMPILE_CACHE|REPL_EXTERNAL_MODULE)|BUN_.*|NPM_CONFIG_.*',
    'PYTHON(PATH|HOME|STARTUP|USERBASE|WARNINGS|BREAKPOINT)|PERL5?(LIB|OPT|DB)|RUBY(LIB|OPT)',
    'JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVA_OPTIONS|CLASSPATH|DOTNET_STARTUP_HOOKS',
    'RUSTC(_WRAPPER)?|GOFLAGS|SSH_ASKPASS|GIT_(?!AUTHOR_|COMMITTER_|TOKEN$|USER(NAME)?$|PASSWORD$).*',
    'CLAUDE_CONFIG_DIR|CLAUDE_ENV_FILE|CLAUDE_CODE_(EXECUTABLE|SHELL.*)|INITIAL_AGENT_MODE',
    'CODEX_(PATH|HOME|CONFIG)|GEMINI_(CLI_.*|SANDBOX.*)|OPENCODE_(CONFIG.*|PERMISSION|BIN_PATH)',
  ].join('|')})$`,
  'i',
);

export interface ChildEnvOptions {
  /** The workspace's secrets. They win over the runner's own variables. */
  readonly secrets?: Readonly<Record<string, string>>;
  /** Tokens to keep from the child under any name. */
  readonly tokens?: readonly (string | undefined)[];
  readonly onRefused?: (secretName: string) => void;
}

/** The environment of any process that the runner starts. */
export function childEnv(
  own: NodeJS.ProcessEnv,
  { secrets = {}, tokens = [], onRefused }: ChildEnvOptions = {},
): Record<string, string> {
  // Windows ignores the letter case of names.
  const isCredential = (name: string): boolean => CREDENTIALS.has(name.toUpperCase());
  const variables = Object.entries(own).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  );
  const credentials = variables.filter(([name]) => isCredential(name)).map(([, value]) => value);
  const holdsCredential = (value: string): boolean =>
    (value !== '' && credentials.includes(value)) ||
    tokens.some((token) => token && value.includes(token));

  const inherited = variables.filter(
    ([name, value]) => !isCredential(name) && !holdsCredential(value),
  );
  const granted = Object.entries(secrets).filter(([name, value]) => {
    const isRefused =
      LOADS_CODE.test(name) ||
      // A project has a database of its own, which an admin may well give to its agents.
      (isCredential(name) && name !== 'DATABASE_URL') ||
      holdsCredential(value) ||
      /^$|[=\0]/.test(name) ||
      value.includes('\0');
    if (isRefused) onRefused?.(name);
    return !isRefused;
  });
  return Object.fromEntries([...inherited, ...granted]);
}
