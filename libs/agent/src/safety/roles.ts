import { readFile, stat } from 'node:fs/promises';
import { LigandError, type Permission } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { decodeText } from '@ligand/std/text';

const MOST_BYTES = 256 * 1024;
const MOST_ALIASES = 100;

const BUILT_IN = new Map<string, readonly Permission[]>([
  ['operator', ['delegate', 'approve', 'memory.read', 'memory.write']],
  ['no-delegation', ['approve', 'memory.read', 'memory.write']],
  ['no-approval', ['delegate', 'memory.read', 'memory.write']],
  ['read-only', ['memory.read']],
  ['memory-readonly', ['memory.read']],
]);

/** Rejects unless a role grants the permission. The file is read each time, so an edit holds at once. */
export async function requirePermission(file: string, permission: Permission): Promise<void> {
  const { roles, grants } = await readRoles(file).catch((cause: unknown) => {
    const [reason = ''] = messageOf(cause).split('\n');
    throw new LigandError({
      code: 'invalid_config',
      message: `RBAC: ${permission} is not granted, because ${file} cannot be used: ${reason.replace(/[.:]$/, '')}.`,
      hint: 'Ask your user to correct the file.',
    });
  });
  const wanted = permission.toLowerCase();
  if (roles.some((role) => role === 'admin' || grants.get(role)?.includes(wanted))) return;
  throw new LigandError({
    code: 'permission_denied',
    message: `RBAC: this needs the permission ${permission}, which your roles (${roles.join(', ') || 'none'}) do not grant.`,
    hint: `Do without it, or ask your user to change rbac.roles in ${file}.`,
  });
}

async function readRoles(file: string): Promise<{ roles: string[]; grants: typeof BUILT_IN }> {
  const rbac = mapping(mapping(await readYaml(file), 'the file').get('rbac'), 'rbac');
  const stranger = [...rbac.keys()].find((key) => key !== 'roles' && key !== 'allowed_actions');
  // A misspelt "roles" would otherwise leave the agent an operator.
  if (stranger && !rbac.has('roles')) throw new Error(`rbac has "${stranger}" but no "roles"`);
  const grants = new Map(BUILT_IN);
  for (const [role, actions] of mapping(rbac.get('allowed_actions'), 'rbac.allowed_actions')) {
    grants.set(role, names(actions, `rbac.allowed_actions.${role}`));
  }
  return {
    roles: rbac.has('roles') ? names(rbac.get('roles'), 'rbac.roles') : ['operator'],
    grants,
  };
}

async function readYaml(file: string): Promise<unknown> {
  const found = await stat(file).catch((error: unknown) => {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') throw error;
  });
  if (!found) return undefined;
  if (!found.isFile()) throw new Error('it is not a file');
  if (found.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES} bytes`);
  const { default: yaml } = await import('yaml');
  const text = decodeText(await readFile(file), 'it')
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');
  // As `ligand plugin validate` reads the same file: a repeated key keeps its last value.
  return yaml.parse(text, {
    maxAliasCount: MOST_ALIASES,
    merge: true,
    uniqueKeys: false,
    logLevel: 'error',
  });
}

const plain = (name: string): string => name.trim().toLowerCase();

function mapping(value: unknown, what: string): Map<string, unknown> {
  const fields = value ?? {};
  if (!isRecord(fields)) throw new Error(`${what} must be a mapping`);
  return new Map(Object.entries(fields).map(([key, field]) => [plain(key), field]));
}

function names(value: unknown, what: string): string[] {
  const listed: unknown[] = [value ?? []].flat();
  if (listed.every((name) => typeof name === 'string')) return listed.map(plain);
  throw new Error(`${what} must be a list of names`);
}
