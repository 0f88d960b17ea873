import { LigandError } from '@ligand/contracts';

type Check = 'settings' | 'hub' | 'url' | 'token' | 'registration' | 'delivery' | 'state';

/** What one check found. Only `fail` makes the command fail. */
export interface Finding {
  check: Check;
  status: 'ok' | 'warn' | 'fail' | 'skip';
  detail: string;
  remedy?: string;
  workspace_id?: string;
}

/** A doctor asks once, and does not wait long. */
export const askOnce = (): { retries: number; timeoutMs: number } => ({
  retries: 0,
  timeoutMs: 10_000,
});

export const ok = (check: Check, detail: string): Finding => ({ check, status: 'ok', detail });

export function warn(check: Check, detail: string, remedy: string): Finding {
  return { check, status: 'warn', detail, remedy };
}

export function fail(check: Check, detail: string, remedy: string): Finding {
  return { check, status: 'fail', detail, remedy };
}

export function skipped(checks: Check[], detail: string): Finding[] {
  return checks.map((check) => ({ check, status: 'skip', detail }));
}

/** An error as a finding. One that is a fault of ours is thrown on. */
export function failure(check: Check, error: unknown, remedy?: string): Finding {
  if (!(error instanceof LigandError)) throw error;
  return fail(check, error.message, remedy ?? error.hint);
}
