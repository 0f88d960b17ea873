import { isRecord } from '@ligand/std/json';
import { shellLine } from '@ligand/std/text';

/** The folders that a plugin's settings may name, such as `CLAUDE_DIR`. */
export type Paths = Readonly<Record<string, string>>;

const VARIABLE = /\$\{(\w+)\}|\$(\w+)/g;
const SHELL_TOKEN = /\$\{(\w+)\}|\$(\w+)|\$\(|\\[^']|["'`()]/g;

const pathFor = (paths: Paths, name = ''): string | undefined =>
  Object.hasOwn(paths, name) ? paths[name] : undefined;

/** Fills in text that no shell will read. */
export function fillText(text: string, paths: Paths): string {
  return text.replace(
    VARIABLE,
    (whole, braced?: string, bare?: string) => pathFor(paths, braced ?? bare) ?? whole,
  );
}

/** Fills in a shell command, so that each path stays one word within whatever quotes it stands in. */
export function fillCommand(command: string, paths: Paths): string {
  const open: string[] = [];
  return command.replace(
    SHELL_TOKEN,
    (token, braced: string | undefined, bare: string | undefined, at: number) => {
      const within = open.at(-1);
      const path = pathFor(paths, braced ?? bare);
      if (path !== undefined) {
        if (within === "'") return path.replaceAll("'", `'\\''`);
        return within === '"' ? path.replace(/[$`"\\]/g, '\\$&') : shellLine([path]);
      }
      const isQuote =
        token === '"' ||
        token === '`' ||
        (token === "'" && (within === "'" || command[at - 1] !== '\\'));
      if (isQuote ? token === within : token === ')' && within === '(') open.pop();
      else if (within === "'") return token;
      else if (token === '$(' || token === '`') open.push(token.slice(-1));
      else if (within !== '"' && (isQuote || token === '(')) open.push(token);
      return token;
    },
  );
}

/** A copy of some settings with the paths filled in. */
export function fillSettings(
  settings: Record<string, unknown>,
  paths: Paths,
): Record<string, unknown> {
  function fill(value: unknown, hasShell: boolean): unknown {
    if (typeof value === 'string') return fillText(value, paths);
    if (Array.isArray(value)) return value.map((item) => fill(item, hasShell));
    if (!isRecord(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => {
        // A command that has `args`, or that starts an MCP server, is run without a shell.
        const isLine =
          hasShell && key === 'command' && typeof item === 'string' && !('args' in value);
        return [
          key,
          isLine ? fillCommand(item, paths) : fill(item, hasShell && key !== 'mcpServers'),
        ];
      }),
    );
  }
  return fill(settings, true) as Record<string, unknown>;
}
