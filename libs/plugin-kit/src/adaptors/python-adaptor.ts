const DEFAULT_CLASS = /^(Agentskills|MCPServer)Adaptor$/;
const KIT_MODULE = /^(plugins_registry|molecule_plugin|molecule_runtime)(\.\w+)*$/;
const STRING_OR_COMMENT = /[rub]?("""[^]*?"""|'''[^]*?'''|"[^"\n]*"|'[^'\n]*')|#.*/gi;

/**
 * Reads a Python adaptor without running it. Published ones only name the default adaptor, which
 * is here too. Gives the first statement that does anything else, or undefined if there is none.
 */
export function ownCodeIn(python: string): string | undefined {
  const statements = python
    .replace(/\r\n?/g, '\n')
    .replace(STRING_OR_COMMENT, '')
    .replace(/\\\n|\([^()]*\)|\[[^[\]]*\]/g, (joined) => joined.replace(/\\?\n/g, ' '))
    .split(/[\n;]/)
    .map((line) => line.trim().replace(/\s+/g, ' '))
    .filter(Boolean);
  const defaults = new Set<string>();
  for (const statement of statements) {
    const bound = namesBoundBy(statement, defaults);
    if (!bound) return statement.slice(0, 80);
    for (const name of bound) defaults.add(name);
  }
  return defaults.has('Adaptor') ? undefined : 'it does not name the default adaptor';
}

/** The names that a statement gives to the default adaptor, or undefined if it does more. */
function namesBoundBy(statement: string, defaults: ReadonlySet<string>): string[] | undefined {
  if (/^(pass|\.\.\.|__all__ ?=[ [\](),]*|from __future__ import .*)$/.test(statement)) return [];
  const [, module = '', imported] = /^from (\S+) import (.+)$/.exec(statement) ?? [];
  if (imported) {
    if (!KIT_MODULE.test(module)) return undefined;
    return imported.split(',').flatMap((item) => {
      const [name = '', alias = name] = item.replace(/[()]/g, '').trim().split(' as ');
      return DEFAULT_CLASS.test(name) ? [alias] : [];
    });
  }
  const [, name, base = ''] =
    /^(\w+) ?= ?(\w+)$/.exec(statement) ??
    /^class (\w+) ?\( ?(\w+) ?\) ?:(?: ?pass| ?\.\.\.)?$/.exec(statement) ??
    [];
  return name && defaults.has(base) ? [name] : undefined;
}
