import { checkBaseUrl } from '@ligand/client/internal';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import type { Check } from './check.js';
import { capabilityChecks } from './checks/capabilities.js';
import { memoryChecks } from './checks/memories.js';
import { namespaceChecks } from './checks/namespaces.js';
import { healthCheck, schemaCheck } from './checks/replies.js';
import { setUpChecks, type ConformanceHooks } from './checks/set-up.js';
import { validationChecks } from './checks/validation.js';
import { Subject } from './subject.js';

const USUAL_TIMEOUT_MS = 10_000;

export interface ConformanceOptions {
  /** How long each request may take. 10 s by default. */
  readonly timeoutMs?: number;
  readonly hooks?: ConformanceHooks;
  /** Skips the checks that have not started. The clean-up still runs. */
  readonly signal?: AbortSignal;
  /** Hears of each check as it ends. */
  readonly onResult?: (result: CheckResult) => void;
}

export interface CheckResult {
  readonly id: string;
  readonly title: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** Why it failed or was skipped. */
  readonly reason?: string;
}

export interface ConformanceReport {
  /** Whether the run came to its end, no check failed, and nothing was left behind. */
  readonly ok: boolean;
  readonly capabilities: readonly string[];
  readonly results: readonly CheckResult[];
  /** The run's namespaces that could not be deleted. */
  readonly leftBehind: readonly string[];
}

/**
 * Checks the plugin at a URL against Memory Plugin v1, in namespaces of its own that it then
 * deletes. It rejects only if the URL is bad or nothing answers there.
 */
export async function checkMemoryPlugin(
  url: string,
  options: ConformanceOptions = {},
): Promise<ConformanceReport> {
  const { timeoutMs = USUAL_TIMEOUT_MS, hooks = {}, signal, onResult } = options;
  const plugin = new Subject(
    checkBaseUrl(url, 'memory plugin', 'http://localhost:9100'),
    timeoutMs,
  );
  const { body } = await plugin.send('getHealth');
  const capabilities =
    isRecord(body) && Array.isArray(body.capabilities) ? body.capabilities.map(String) : [];
  const checks = [
    healthCheck,
    ...namespaceChecks,
    ...memoryChecks,
    ...validationChecks,
    ...capabilityChecks,
    ...setUpChecks(hooks),
    schemaCheck,
  ];

  const results: CheckResult[] = [];
  let stopped: string | undefined;
  let leftBehind: string[];
  try {
    for (const check of checks) {
      if (signal?.aborted) stopped ??= 'The run was stopped.';
      const result = await runCheck(check, plugin, capabilities, stopped);
      results.push(result);
      onResult?.(result);
      // Or else each check that is left would wait out its time-out.
      if (result.outcome === 'failed' && !(await answers(plugin)))
        stopped = 'The plugin stopped answering.';
    }
  } finally {
    leftBehind = await plugin.cleanUp();
  }
  const hasFailed = results.some(({ outcome }) => outcome === 'failed');
  return {
    ok: !hasFailed && !stopped && leftBehind.length === 0,
    capabilities,
    results,
    leftBehind,
  };
}

async function runCheck(
  check: Check,
  plugin: Subject,
  capabilities: readonly string[],
  stopped: string | undefined,
): Promise<CheckResult> {
  const { id, title, needs } = check;
  if (stopped) return { id, title, outcome: 'skipped', reason: stopped };
  if (needs && !capabilities.includes(needs))
    return { id, title, outcome: 'skipped', reason: `The plugin does not list ${needs}.` };
  try {
    await check.run(plugin, capabilities);
    return { id, title, outcome: 'passed' };
  } catch (error) {
    return { id, title, outcome: 'failed', reason: messageOf(error) };
  }
}

const answers = (plugin: Subject): Promise<boolean> =>
  plugin.send('getHealth').then(
    () => true,
    () => false,
  );
