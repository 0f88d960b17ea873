import { textSetting } from '@ligand/std/fs';

/** Where the platform is, and what lets an operator in. */
export interface OperatorAccess {
  url: string;
  token: string;
  /** The organisation, on a Molecule server that hosts several. */
  orgId?: string;
}

/** Reads whichever parts of the access the environment has. */
export function operatorAccessFromEnv(
  env: NodeJS.ProcessEnv = process.env,
): Partial<OperatorAccess> {
  const firstOf = (...names: string[]): string | undefined =>
    names.reduce<string | undefined>((found, name) => found ?? textSetting(env, name), undefined);
  return {
    url: firstOf('MOLECULE_API_URL', 'MOLECULE_URL', 'PLATFORM_URL'),
    token: firstOf('ADMIN_TOKEN', 'MOLECULE_API_KEY'),
    orgId: firstOf('MOLECULE_ORG_ID'),
  };
}

/** Whether `LOG_LEVEL` asks for a line about every call. */
export function isVerbose(env: NodeJS.ProcessEnv): boolean {
  return /^\s*(trace|debug|info)\s*$/i.test(env.LOG_LEVEL ?? '');
}
