import { LigandError } from '@ligand/contracts';

const USUAL_TIMEOUT_MS = 2000;
const UNIT_MS = { ns: 1e-6, us: 1e-3, µs: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const PART = /(\d+(?:\.\d*)?|\.\d+) *(ns|us|µs|ms|s|m|h) */gy;

/** Reads `MEMORY_PLUGIN_TIMEOUT`, such as `500ms` or `1m30s`, as milliseconds. Unset is 2 s. */
export function parseMemoryTimeout(setting: string | undefined): number {
  const text = setting?.trim().toLowerCase() ?? '';
  if (text === '') return USUAL_TIMEOUT_MS;
  let total = 0;
  const rest = text.replace(PART, (_, amount: string, unit: keyof typeof UNIT_MS) => {
    total += Number(amount) * UNIT_MS[unit];
    return '';
  });
  if (rest === '' && total > 0) return Math.max(1, Math.round(total));
  throw new LigandError({
    code: 'invalid_config',
    message: `MEMORY_PLUGIN_TIMEOUT is ${JSON.stringify(setting)}, which is not a duration above zero.`,
    hint: 'Give a number and a unit, such as 500ms or 2s.',
  });
}
