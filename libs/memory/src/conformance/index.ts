export {
  checkMemoryPlugin,
  type CheckResult,
  type ConformanceOptions,
  type ConformanceReport,
} from './check-memory-plugin.js';
export type { ConformanceHooks } from './checks/set-up.js';
